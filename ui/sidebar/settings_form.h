#pragma once

#include "domain/vocabulary.h"
#include "ui/document/loader.h"

#include <QWidget>

#include <vector>

class QComboBox;
class QLabel;
class QLineEdit;
class QVBoxLayout;

namespace routewright::ui {

/// The settings that apply to the open scenario, each with a line of help. A refused value says why, and changes
/// nothing.
class SettingsForm : public QWidget {
    Q_OBJECT

public:
    SettingsForm(Document& document, Loader& loader, QWidget* parent = nullptr);

private:
    struct Field {
        const SettingInfo* setting = nullptr;
        QWidget* box = nullptr;
        QLineEdit* text = nullptr;   ///< For a number or a text...
        QComboBox* choice = nullptr; ///< ...or for a choice.
        QLabel* note = nullptr;
    };

    void addField(const SettingInfo& setting);
    /// Puts the model's own settings first.
    void arrange(ModelKind model);
    void refresh();
    void showRefusal(const QString& key, const Problem& problem);

    Document* document_;
    Loader* loader_;
    QVBoxLayout* layout_;
    std::vector<Field> fields_;
};

} // namespace routewright::ui
