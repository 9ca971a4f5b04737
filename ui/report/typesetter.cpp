#include "ui/report/typesetter.hpp"

#include "core/base/version.hpp"
#include "ui/document/text.hpp"
#include "ui/report/page_flow.hpp"
#include "ui/widgets/diagram/auto_layout.hpp"
#include "ui/widgets/diagram/diagram_painter.hpp"
#include "ui/widgets/table_layout.hpp"

#include "ui/widgets/diagram/block_painter.hpp"
#include <QCoreApplication>
#include <QDate>
#include <QLocale>
#include <QPainter>

namespace sojourn::ui {
namespace {

class Typesetter {
    Q_DECLARE_TR_FUNCTIONS(Report)
public:
    Typesetter(const Report& report, const std::vector<PlotPlace>& plots)
        : report_(report),
          nextPlot_(plots.begin()), typeset_{qs(report.title), qs(report.settings.author), report.settings.paper},
          flow_(typeset_) {}

    TypesetReport run(const Progress& progress) {
        firstPage();
        for (const Answer& section : report_.sections) {
            chapter(section, qs(section.title));
        }
        about();
        if (!report_.chapters.empty()) {
            appendices(progress);
        }
        addFooters();
        return std::move(typeset_);
    }

private:
    void chapter(const Answer& answer, const QString& title) {
        flow_.makeRoom(openingHeight(answer));
        chapterPage_ = typeset_.pages.size();
        heading(title);
        flow_.text(qs(answer.sentence), reportFont(14), theme_.ink);
        body(answer, theme_.muted);
        flow_.skip(14);
    }

    void about() {
        flow_.makeRoom(120);
        heading(tr("About this report"));
        for (const QString& text : {qs(report_.notes), qs(report_.origin) + (report_.origin.empty() ? "" : " ") +
                                                           tr("Made by Sojourn %1.").arg(qs(version()))}) {
            flow_.text(text, reportFont(11), theme_.muted);
            flow_.skip(6);
        }
    }

    void appendices(const Progress& progress) {
        flow_.newPage();
        heading(tr("Appendices"));
        flow_.text(tr("These support the summary, whose warnings hold for them too. Where one varies a single input or "
                      "sets another goal, its best value is not a second recommendation."),
                   reportFont(11), theme_.muted);
        const double top = flow_.cursor().y() + 8;
        const std::size_t page = typeset_.pages.size() - 1;
        flow_.skip(contentsHeight(report_.chapters.size()) + 16);
        std::vector<std::pair<QString, std::size_t>> contents;
        for (const Answer& answer : report_.chapters) {
            progress.report(static_cast<double>(contents.size()) / static_cast<double>(report_.chapters.size()));
            const QString title = QString("%1. %2").arg(contents.size() + 1).arg(qs(answer.title));
            chapter(answer, title);
            contents.emplace_back(title, chapterPage_);
        }
        addContents(contents, page, top);
    }

    void firstPage() {
        const ReportSettings& settings = report_.settings;
        const QImage logo = QImage::fromData(QByteArray::fromBase64(QByteArray::fromStdString(settings.logo)), "PNG");
        const QSizeF logoSize = logo.isNull() ? QSizeF(0, 0) : QSizeF(logo.size()).scaled(150, 60, Qt::KeepAspectRatio);
        if (!logo.isNull()) {
            flow_.add([logo, area = QRectF(flow_.cursor() + QPointF(flow_.width() - logoSize.width(), 0), logoSize)](
                          QPainter& painter) { painter.drawImage(area, logo); });
        }
        flow_.text(typeset_.title, reportFont(26, true), theme_.ink, 0, logoSize.width() + 12);
        QStringList facts{qs(settings.company), qs(settings.author),
                          QLocale().toString(QDate::currentDate(), "d MMMM yyyy"),
                          report_.scenario.empty() ? QString() : tr("Scenario: %1").arg(qs(report_.scenario))};
        facts.removeAll({});
        flow_.text(facts.join("  ·  "), reportFont(12), theme_.muted, 0, logoSize.width() + 12);
        flow_.skip(std::max(0.0, pageMargin + logoSize.height() - flow_.cursor().y()) + 22);

        const QFont lead = reportFont(17);
        const QPointF top = flow_.cursor();
        flow_.text(qs(report_.summary.sentence), lead, theme_.ink, 16);
        flow_.add([bar = QRectF(top, QSizeF(4, std::max(0.0, flow_.cursor().y() - top.y()))),
                   colour = theme_.accent](QPainter& painter) { painter.fillRect(bar, colour); });
        flow_.skip(8);
        Answer summary = report_.summary;
        const bool charted =
            std::erase_if(summary.blocks, [](const Block& block) { return std::holds_alternative<Plot>(block); }) > 0;
        body(summary, theme_.ink);
        // The lines to sign on stay with the advice, and the chart comes after them if both do not fit.
        const bool before = charted && flow_.fits(nextPlot_->size.height() + 84);
        if (before) {
            set(*nextPlot_->plot);
        }
        if (!settings.author.empty()) {
            signatures();
        }
        if (charted && !before) {
            set(*nextPlot_->plot);
        }
    }

    /// Of the heading, the lead and the start of the first block, which stay on one page.
    [[nodiscard]] double openingHeight(const Answer& chapter) {
        const double lead =
            56 + wrappedHeight(qs(chapter.sentence), reportFont(14), flow_.width()) +
            wrappedHeight((qs(chapter.notes) + qs(chapter.warnings)).join(' '), reportFont(11), flow_.width());
        const Block* first = chapter.blocks.empty() ? nullptr : &chapter.blocks.front();
        if (const auto* diagram = std::get_if<Diagram>(first)) {
            return lead + (diagram->blocks ? std::min(diagram->blocks->height, 400.0) : placed(*diagram).height + 50);
        }
        if (const auto* table = std::get_if<Table>(first)) {
            return lead + PageFlow::openingHeight(*table);
        }
        return lead + (std::get_if<Plot>(first) != nullptr ? nextPlot_->size.height() : 40);
    }

    struct PlacedDiagram {
        Drawing drawing;
        /// A drawing that would be too small to read across the page is turned to run along it.
        bool turned = false;
        double height = 0;
    };

    /// A report has one diagram, which is laid out once.
    const PlacedDiagram& placed(Diagram diagram) {
        if (!diagram_) {
            completePositions(diagram,
                              needsLayout(diagram) ? automaticPositions(diagram, {}) : std::vector<Position>());
            const Drawing drawing = draw(std::move(diagram));
            const double length = flow_.pageHeight() - 130;
            const auto scaleIn = [&](double width, double height) {
                return fitting(drawing, {0, 0, width, height}, 1).m11();
            };
            const bool turned =
                scaleIn(flow_.width(), length) < 0.6 && scaleIn(length, flow_.width()) > scaleIn(flow_.width(), length);
            diagram_ = PlacedDiagram{drawing, turned,
                                     turned ? length : drawing.bounds.height() * scaleIn(flow_.width(), length)};
        }
        return *diagram_;
    }

    static double contentsHeight(std::size_t chapters) {
        const std::size_t rows = (chapters + 1) / 2;
        return contentsLine * static_cast<double>(rows + 1);
    }

    void signatures() {
        flow_.makeRoom(70);
        flow_.skip(46);
        const double half = flow_.width() / 2;
        flow_.add([=, corner = flow_.cursor(), author = typeset_.author, colour = theme_.muted](QPainter& painter) {
            painter.setPen(QPen(colour, 0.6));
            painter.setFont(reportFont(10));
            int side = 0;
            for (const QString& text : {tr("Prepared by %1").arg(author), tr("Approved by, and date")}) {
                const QPointF start = corner + QPointF(side++ * (half + 15), 0);
                painter.drawLine(start, start + QPointF(half - 15, 0));
                painter.drawText(QRectF(start, QSizeF(half - 15, 30)), Qt::TextWordWrap, text);
            }
        });
        flow_.skip(36);
    }

    void heading(const QString& title) {
        flow_.text(title, reportFont(18, true), theme_.accent);
        flow_.add([start = flow_.cursor(), width = flow_.width(), colour = theme_.accent](QPainter& painter) {
            painter.setPen(QPen(colour, 0.8));
            painter.drawLine(start, start + QPointF(width, 0));
        });
        flow_.skip(8);
    }

    void body(const Answer& answer, const QColor& ofNotes) {
        for (const std::string& note : answer.notes) {
            flow_.skip(4);
            flow_.text(qs(note), reportFont(11), ofNotes);
        }
        for (const std::string& warning : answer.warnings) {
            flow_.skip(4);
            flow_.text(tr("Warning: %1").arg(qs(warning)), reportFont(11), theme_.caution);
        }
        flow_.skip(12);
        for (const Block& block : answer.blocks) {
            std::visit([this](const auto& content) { set(content); }, block);
        }
    }

    void set(const Heading& heading) {
        flow_.makeRoom(300);
        flow_.text(qs(heading.text), reportFont(14, true), theme_.accent);
        flow_.skip(6);
    }

    void set(const Paragraph& paragraph) {
        flow_.text(qs(paragraph.text), reportFont(12), theme_.ink);
        flow_.skip(8);
    }

    void set(const Table& table) {
        flow_.table(table);
        flow_.skip(14);
    }

    void set(const BlockDiagram& blocks) {
        const double scale = std::min({1.0, flow_.width() / blocks.width, (flow_.pageHeight() - 130) / blocks.height});
        flow_.makeRoom(scale * blocks.height);
        flow_.add([=, corner = flow_.cursor(), theme = theme_](QPainter& painter) {
            painter.save();
            painter.translate(corner);
            painter.scale(scale, scale);
            painter.setFont(reportFont(11));
            paintBlocks(painter, blocks, theme);
            painter.restore();
        });
        flow_.skip(scale * blocks.height + 18);
    }

    void set(const Diagram& diagram) {
        if (diagram.blocks) {
            set(*diagram.blocks);
            return;
        }
        const Drawing& drawing = placed(diagram).drawing;
        const bool turned = placed(diagram).turned;
        const double height = placed(diagram).height;
        flow_.makeRoom(height + 50);
        flow_.add([=, area = QRectF(flow_.cursor(), QSizeF(flow_.width(), height)), theme = theme_](QPainter& painter) {
            painter.save();
            painter.translate(turned ? area.bottomLeft() : area.topLeft());
            painter.rotate(turned ? -90 : 0);
            painter.setTransform(fitting(drawing, {{0, 0}, turned ? area.size().transposed() : area.size()}, 1), true);
            paintDrawing(painter, drawing, theme);
            painter.restore();
            painter.setFont(reportFont(10));
            paintRoleKey(painter, area.bottomLeft() + QPointF(0, 6), drawing.diagram, theme);
        });
        flow_.skip(height + 22);
        flow_.text(qs(drawing.diagram.caption), reportFont(10), theme_.muted);
    }

    void set(const Plot& /*plot*/) {
        const PlotPlace& place = *nextPlot_++;
        flow_.makeRoom(place.size.height());
        const double left = place.leadsPair ? 0 : flow_.width() - place.size.width();
        flow_.add([corner = flow_.cursor() + QPointF(left, 0), strokes = place.strokes](QPainter& painter) {
            playBack(painter, corner, strokes);
        });
        flow_.skip(place.leadsPair ? 0 : place.size.height() + 14);
    }

    /// In two columns.
    void addContents(const std::vector<std::pair<QString, std::size_t>>& contents, std::size_t page, double top) {
        constexpr double line = contentsLine;
        const std::size_t rows = (contents.size() + 1) / 2;
        typeset_.pages[page].emplace_back([=, half = flow_.width() / 2, ink = theme_.ink](QPainter& painter) {
            painter.setPen(ink);
            painter.setFont(reportFont(11, true));
            painter.drawText(QRectF(pageMargin, top, half, line), Qt::AlignLeft, tr("Contents"));
            painter.setFont(reportFont(11));
            for (std::size_t i = 0; i < contents.size(); ++i) {
                const QRectF area(pageMargin + (i < rows ? 0 : half + 15),
                                  top + line * static_cast<double>((i < rows ? i : i - rows) + 1), half - 15, line);
                painter.drawText(area, Qt::AlignLeft, contents[i].first);
                painter.drawText(area, Qt::AlignRight, QString::number(contents[i].second));
            }
        });
    }

    void addFooters() {
        const QRectF area(pageMargin, pageSize(typeset_.paper).height() - pageMargin + 18, flow_.width(), 16);
        const QString origin =
            QFontMetricsF(reportFont(9)).elidedText(typeset_.title.simplified(), Qt::ElideRight, 0.65 * area.width()) +
            "  ·  Sojourn " + qs(version());
        for (std::size_t page = 0; page < typeset_.pages.size(); ++page) {
            typeset_.pages[page].emplace_back([=, number = tr("Page %1 of %2").arg(page + 1).arg(typeset_.pages.size()),
                                               colour = theme_.muted](QPainter& painter) {
                painter.setPen(colour);
                painter.setFont(reportFont(9));
                painter.drawText(area, Qt::AlignLeft, origin);
                painter.drawText(area, Qt::AlignRight, number);
            });
        }
    }

    static constexpr double contentsLine = 16;

    const Report& report_;
    std::size_t chapterPage_ = 0;
    std::optional<PlacedDiagram> diagram_;
    std::vector<PlotPlace>::const_iterator nextPlot_;
    Theme theme_ = Theme::forPrint();
    TypesetReport typeset_;
    PageFlow flow_;
};

} // namespace

TypesetReport typeset(const Report& report, const std::vector<PlotPlace>& plots, const Progress& progress) {
    return Typesetter(report, plots).run(progress);
}

} // namespace sojourn::ui
