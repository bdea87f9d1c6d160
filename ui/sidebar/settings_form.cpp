#include "ui/sidebar/settings_form.h"

#include "domain/settings_table.h"
#include "domain/word_lists.h"
#include "domain/wording.h"
#include "ui/document/descriptions.h"
#include "ui/theme/theme.h"
#include "ui/widgets/extract_chooser.h"
#include "ui/widgets/roles.h"
#include "ui/widgets/steady_combo_box.h"

#include <QAction>
#include <QLabel>
#include <QLineEdit>
#include <QVBoxLayout>

#include <algorithm>

namespace routewright::ui {
namespace {

QString placeholderFor(const SettingInfo& setting, const Settings& settings) {
    const Vehicle& vehicle = settings.roads.vehicle;
    // These defaults depend on the scenario.
    for (const auto& [key, usual] : {std::pair{"speed", settings.speed},
                                     {"detour_factor", settings.detourFactor},
                                     {"vehicle_weight", vehicle.tonnes},
                                     {"vehicle_height", vehicle.metresHigh}}) {
        if (setting.key == key && usual > 0) {
            return amountText(usual);
        }
    }
    return toQt(setting.blank);
}

} // namespace

SettingsForm::SettingsForm(Document& document, Loader& loader, QWidget* parent)
    : QWidget(parent), document_(&document), loader_(&loader), layout_(new QVBoxLayout(this)) {
    layout_->setContentsMargins({});
    layout_->setSpacing(12);
    for (const SettingInfo& setting : knownSettings()) {
        if (!setting.title.empty()) {
            addField(setting);
        }
    }
    auto* extract = findChild<QLineEdit*>(QStringLiteral("roads"));
    QAction* choose = extract->addAction(themedIcon(QStringLiteral("open")), QLineEdit::TrailingPosition);
    choose->setObjectName(QStringLiteral("chooseRoads"));
    choose->setText(tr("Choose a file"));
    connect(choose, &QAction::triggered, this, [this] {
        chooseExtract(this, [this](const QString& path) { loader_->changeSetting(QStringLiteral("roads"), path); });
    });

    connect(loader_, &Loader::settingRefused, this, &SettingsForm::showRefusal);
    connect(document_, &Document::changed, this, [this](Document::Changes changes) {
        if (changes.testFlag(Document::Change::Data)) {
            refresh();
        }
    });
}

void SettingsForm::addField(const SettingInfo& setting) {
    const std::string_view key = setting.key;
    const QString title = toQt(setting.title);
    const QString help = toQt(setting.help);
    Field field{.setting = &setting, .box = new QWidget, .note = makeLabel("help", help)};
    QWidget* editor = nullptr;
    if (setting.choices.words.empty()) {
        editor = field.text = new QLineEdit;
        connect(field.text, &QLineEdit::editingFinished, this, [this, key, text = field.text] {
            if (text->isModified()) {
                text->setModified(false);
                loader_->changeSetting(toQt(key), text->text().trimmed());
            }
        });
    } else {
        editor = field.choice = new SteadyComboBox;
        field.choice->addItems(toQt(setting.choices.titles).split(u'|'));
        connect(field.choice, &QComboBox::activated, this, [this, key](int index) {
            loader_->changeSetting(toQt(key), toQt(recogniseSetting(key)->choices.words[index]));
        });
    }
    editor->setObjectName(toQt(key));
    editor->setAccessibleDescription(help);
    editor->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    field.note->setWordWrap(true);
    QLabel* label = makeLabel("", title);
    label->setBuddy(editor);
    connect(document_, &Document::changed, label, [this, label, title] {
        const bool inMiles = document_->scenario()->settings.distanceUnit == DistanceUnit::Mile;
        label->setText(title.contains(u'%') ? title.arg(inMiles ? tr("mi") : tr("km")) : title);
    });

    auto* layout = new QVBoxLayout(field.box);
    layout->setContentsMargins({});
    layout->setSpacing(3);
    layout->addWidget(label);
    layout->addWidget(editor);
    layout->addWidget(field.note);
    layout_->addWidget(field.box);
    fields_.push_back(field);
}

void SettingsForm::arrange(ModelKind model) {
    const auto rankOf = [&](const Field& field) {
        const bool isRare =
            isAmong(field.setting->key, "distance_unit rounding osrm geocoder max_work min_layover max_layover");
        return std::tuple(field.setting->preset != model, isRare, field.setting);
    };
    if (std::ranges::is_sorted(fields_, {}, rankOf)) {
        return;
    }
    std::ranges::sort(fields_, {}, rankOf);
    QWidget* before = nullptr;
    for (const Field& field : fields_) {
        layout_->removeWidget(field.box);
        layout_->addWidget(field.box);
        QWidget* editor = field.text != nullptr ? static_cast<QWidget*>(field.text) : field.choice;
        if (QWidget* last = std::exchange(before, editor)) {
            setTabOrder(last, editor);
        }
    }
}

void SettingsForm::refresh() {
    const Scenario& scenario = *document_->scenario();
    arrange(scenario.settings.model);
    for (const Field& field : fields_) {
        const SettingInfo& setting = *field.setting;
        const std::string value = settingText(scenario.tables, setting.key);
        if (field.choice != nullptr) {
            field.choice->setCurrentIndex(setting.choices.chosen(scenario.settings));
        } else if (!field.text->isModified()) {
            field.text->setText(toQt(value));
            field.text->setPlaceholderText(placeholderFor(setting, scenario.settings));
        }
        field.note->setText(toQt(setting.help));
        setRole(field.note, "help");
        // One that has a value always shows, so that it can be cleared.
        field.box->setVisible(!value.empty() || setting.appliesTo(scenario));
    }
}

void SettingsForm::showRefusal(const QString& key, const Problem& problem) {
    const auto field = std::ranges::find(fields_, recogniseSetting(key.toStdString()), &Field::setting);
    const bool hasText = field != fields_.end() && field->text != nullptr;
    const QString typed = hasText ? field->text->text() : QString();
    refresh();
    if (hasText && !field->text->isModified()) {
        // It stays beside its reason, to be corrected.
        field->text->setText(typed);
        field->text->selectAll();
    }
    if (field != fields_.end()) {
        field->note->setText(toQt(describe(problem)));
        setRole(field->note, "error");
    }
}

} // namespace routewright::ui
