#pragma once

#include "ui/document/subject.h"

#include <QAbstractTableModel>
#include <QColor>
#include <QIcon>
#include <QTableView>

#include <vector>

namespace routewright::ui {

struct ListRow {
    QStringList cells;
    QVariant decoration; ///< An icon or a colour, before the first cell of text.
    Subject subject;
};

struct ListColumn {
    QString heading;
    int characters = 0; ///< About how wide; 0 takes the room that is left.
    bool isFigure = false;
};

/// Rows of text. New rows replace the old in place, so the view keeps its scroll position while a plan improves.
class RowModel : public QAbstractTableModel {
    Q_OBJECT

public:
    RowModel(std::vector<ListColumn> columns, QObject* parent)
        : QAbstractTableModel(parent), columns_(std::move(columns)) {}

    [[nodiscard]] const std::vector<ListRow>& rows() const { return rows_; }
    void setRows(std::vector<ListRow> rows);

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    std::vector<ListColumn> columns_;
    std::vector<ListRow> rows_;
};

/// A read-only list in which each row stands for a subject.
class RowList : public QTableView {
    Q_OBJECT

public:
    explicit RowList(const std::vector<ListColumn>& columns, QWidget* parent = nullptr);

    void setRows(std::vector<ListRow> rows) { rows_->setRows(std::move(rows)); }
    void setEmptyText(const QString& text) { emptyText_ = text; }

    [[nodiscard]] Subject subjectAt(const QModelIndex& index) const;
    /// Highlights the subject's row, or none, without reporting it as chosen.
    void showSubject(const Subject& subject);

signals:
    /// By a click, Enter or Space.
    void chosen(const routewright::ui::Subject& subject);
    /// By the arrow keys.
    void reached(const routewright::ui::Subject& subject);
    void pointed(const routewright::ui::Subject& subject);

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    RowModel* rows_;
    QString emptyText_;
};

/// Row selection, compact rows, and Tab moving on to the next widget.
void makeListLike(QTableView& view);

/// A route's colour as an item's decoration.
[[nodiscard]] QVariant swatchOf(const QColor& colour);

} // namespace routewright::ui
