// Parsed once for all of clang-tidy's units with the same flags, which halves its time.

#include <algorithm>
#include <chrono>
#include <cmath>
#include <expected>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <ranges>
#include <set>
#include <stop_token>
#include <string>
#include <vector>

#ifdef QT_WIDGETS_LIB
#include <QAbstractItemView>
#include <QApplication>
#include <QBoxLayout>
#include <QLabel>
#include <QPainter>
#endif

#ifdef QT_TESTLIB_LIB
#include <QTest>
#endif
