#include "ui/start/start_page.h"

#include "ui/start/sample_card.h"
#include "ui/theme/theme.h"
#include "ui/widgets/roles.h"

#include <QFileInfo>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>

namespace routewright::ui {
namespace {

constexpr int introductionWidth = 270;

/// In a button, an ampersand would mark a shortcut.
QString buttonText(const QString& text, const QFontMetrics& metrics) {
    return metrics.elidedText(text, Qt::ElideMiddle, introductionWidth - 50).replace(u'&', QStringLiteral("&&"));
}

} // namespace

StartPage::StartPage(QWidget* parent)
    : QScrollArea(parent),
      recent_(new QVBoxLayout),
      recentHeading_(makeLabel("heading", tr("RECENT"))),
      return_(new QPushButton) {
    auto* page = new QWidget;
    auto* columns = new QHBoxLayout;
    columns->setSpacing(44);
    columns->addStretch();
    columns->addLayout(makeIntroduction());
    columns->addLayout(makeCards());
    columns->addStretch();
    auto* layout = new QVBoxLayout(page);
    layout->setContentsMargins(24, 24, 24, 24);
    layout->addStretch(2);
    layout->addLayout(columns);
    layout->addStretch(3);
    setWidget(page);
    setWidgetResizable(true);
    setOpenTitle({});
}

QLayout* StartPage::makeIntroduction() {
    auto* logo = new QLabel;
    logo->setPixmap(QIcon(QStringLiteral(":/icons/routewright.svg")).pixmap({52, 52}, devicePixelRatioF()));
    const auto paragraph = [](const char* role, const QString& text) {
        QLabel* label = makeLabel(role, text);
        label->setWordWrap(true);
        label->setFixedWidth(introductionWidth);
        return label;
    };
    auto* import =
        new QPushButton(themedIcon(QStringLiteral("import"), &Theme::onAccent), tr(" Import my spreadsheet…"));
    import->setObjectName(QStringLiteral("importSheets"));
    setRole(import, "primary");
    auto* file = new QPushButton(tr("Open a project or benchmark…"));
    auto* folder = new QPushButton(tr("Open a folder of tables…"));
    return_->setIcon(themedIcon(QStringLiteral("back")));
    connect(folder, &QPushButton::clicked, this, &StartPage::folderWanted);
    connect(import, &QPushButton::clicked, this, &StartPage::importWanted);
    connect(file, &QPushButton::clicked, this, &StartPage::fileWanted);
    connect(return_, &QPushButton::clicked, this, &StartPage::returnWanted);
    recent_->setSpacing(0);

    auto* layout = new QVBoxLayout;
    layout->setSpacing(8);
    layout->addWidget(logo);
    layout->addWidget(makeLabel("display", QStringLiteral("Routewright")));
    layout->addWidget(paragraph("muted", tr("From your spreadsheets to checked routes on a map.")));
    layout->addSpacing(14);
    layout->addWidget(import);
    layout->addWidget(
        paragraph("help", tr("One sheet of customers with positions or addresses is enough to begin. You can also "
                             "drop it on this window, or paste its cells.")));
    layout->addWidget(file);
    layout->addWidget(folder);
    layout->addWidget(return_);
    layout->addSpacing(14);
    layout->addWidget(recentHeading_);
    layout->addLayout(recent_);
    layout->addStretch();
    return layout;
}

QLayout* StartPage::makeCards() {
    constexpr int columns = 3;
    auto* grid = new QGridLayout;
    grid->setSpacing(16);
    grid->addWidget(makeLabel("heading", tr("OR TRY A SAMPLE")), 0, 0, 1, columns);
    int cell = columns;
    for (const Sample& sample : samples()) {
        auto* card = new SampleCard(sample);
        connect(card, &SampleCard::clicked, this, [this, sample] { emit sampleChosen(sample.path, sample.title); });
        grid->addWidget(card, cell / columns, cell % columns);
        ++cell;
    }
    for (const Sample& sample : furtherSamples()) {
        auto* link = new QPushButton(QStringLiteral("%1: %2").arg(sample.title, sample.summary));
        link->setObjectName(QFileInfo(sample.path).fileName());
        setRole(link, "link");
        connect(link, &QPushButton::clicked, this, [this, sample] { emit sampleChosen(sample.path, sample.title); });
        grid->addWidget(link, grid->rowCount(), 0, 1, columns, Qt::AlignLeft);
    }
    grid->setRowStretch(grid->rowCount(), 1);
    return grid;
}

void StartPage::setRecent(const QStringList& paths) {
    while (const std::unique_ptr<QLayoutItem> item{recent_->takeAt(0)}) {
        item->widget()->deleteLater();
    }
    recentHeading_->setVisible(!paths.isEmpty());
    for (const QString& path : paths) {
        auto* button = new QPushButton(buttonText(QFileInfo(path).fileName(), fontMetrics()));
        setRole(button, "link");
        button->setToolTip(plainToolTip(path));
        connect(button, &QPushButton::clicked, this, [this, path] { emit recentChosen(path); });
        recent_->addWidget(button);
    }
}

void StartPage::setOpenTitle(const QString& title) {
    return_->setText(buttonText(tr("Back to %1").arg(title), fontMetrics()));
    return_->setVisible(!title.isEmpty());
}

} // namespace routewright::ui
