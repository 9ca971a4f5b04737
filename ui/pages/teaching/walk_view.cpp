#include "ui/pages/teaching/walk_view.hpp"

#include "core/chain/compile/compiled_model.hpp"
#include "ui/document/text.hpp"
#include "ui/widgets/chart/chart.hpp"
#include "ui/widgets/diagram/auto_layout.hpp"
#include "ui/widgets/diagram/diagram_painter.hpp"
#include "ui/widgets/fields.hpp"
#include "ui/widgets/labels.hpp"

#include <QBoxLayout>
#include <QEvent>
#include <QPainter>
#include <QPushButton>

#include <algorithm>
#include <cmath>

namespace sojourn::ui {
namespace {

/// The speed is a move a second at 0, and ten times more for each 25.
constexpr int fastest = 125;

double movesPerSecond(int speed) {
    return std::pow(10, speed / 25.0);
}

/// Drops the arrows of actions that the policy does not take. The labels go too, to leave the room to the states.
void keepWhatIsWalked(Diagram& diagram, const Chain& chain) {
    std::erase_if(diagram.arrows, [&](const Diagram::Arrow& arrow) {
        bool taken = false;
        chain.moves.forEachMove(arrow.from, [&](int target, double) { taken = taken || target == arrow.to; });
        return !taken;
    });
    for (Diagram::Arrow& arrow : diagram.arrows) {
        arrow.label.clear();
    }
}

/// Narrows the layout as far as the states stay clear of each other, so that a class can read their names.
void drawTogether(Diagram& diagram) {
    constexpr double taller = 1.2;
    double narrower = 0.55;
    for (const Diagram::Node& one : diagram.nodes) {
        for (const Diagram::Node& other : diagram.nodes) {
            const Position a = one.position.value_or(Position());
            const Position b = other.position.value_or(Position());
            const QSizeF room = (boxSize(one) + boxSize(other)) / 2 + QSizeF(36, 16);
            if (a.x > b.x && std::abs(a.y - b.y) * taller < room.height()) {
                narrower = std::clamp(room.width() / (a.x - b.x), narrower, 1.0);
            }
        }
    }
    for (Diagram::Node& node : diagram.nodes) {
        const Position position = node.position.value_or(Position());
        node.position = Position{position.x * narrower, position.y * taller};
    }
}

bool sameShape(const Diagram& a, const Diagram& b) {
    return namesOf(a.nodes) == namesOf(b.nodes) && a.arrows.size() == b.arrows.size();
}

} // namespace

struct WalkView::Ground {
    Project project;
    Chain chain;
    Solution exact;
    /// As the Model page has it.
    Diagram whole;
    Drawing drawing;
};

/// The drawing is kept as a picture, so that a frame paints only the token.
class WalkView::Board : public QWidget {
public:
    void setDrawing(Drawing drawing) {
        drawing_ = std::move(drawing);
        for (Drawing::Route& route : drawing_.routes) {
            route.label = {};
        }
        picture_ = {};
        update();
    }

    /// The token rests for the first half of a move, and follows the arrow in the second.
    void place(int from, std::optional<int> to, double phase) {
        const QRectF box = drawing_.boxes.at(from);
        token_ = QPointF(box.center().x(), box.top());
        resting_ = box;
        for (std::size_t i = 0; i < drawing_.routes.size() && phase > 0.5; ++i) {
            if (drawing_.diagram.arrows[i].from == from && drawing_.diagram.arrows[i].to == to) {
                QPainterPath path;
                path.addPolygon(drawing_.routes[i].line);
                token_ = path.pointAtPercent(2 * phase - 1);
                resting_ = {};
            }
        }
        update();
    }

protected:
    void changeEvent(QEvent* /*event*/) override { picture_ = {}; }
    void resizeEvent(QResizeEvent* /*event*/) override { picture_ = {}; }

    void paintEvent(QPaintEvent* /*event*/) override {
        if (drawing_.boxes.empty()) {
            return;
        }
        const Theme theme = Theme::of(palette());
        const QTransform view = fitting(drawing_, QRectF(rect()).adjusted(8, 14, -8, -8), 2.5);
        if (picture_.isNull()) {
            picture_ = QPixmap(size() * devicePixelRatioF());
            picture_.setDevicePixelRatio(devicePixelRatioF());
            picture_.fill(theme.paper);
            QPainter painter(&picture_);
            painter.setTransform(view);
            paintDrawing(painter, drawing_, theme);
        }
        QPainter painter(this);
        painter.drawPixmap(0, 0, picture_);
        painter.setRenderHint(QPainter::Antialiasing);
        if (!resting_.isNull()) {
            painter.setPen(QPen(theme.accent, 3));
            painter.drawRoundedRect(view.mapRect(resting_).adjusted(-4, -4, 4, 4), 6, 6);
        }
        const double radius = std::max(8.0, 9 * view.m11());
        painter.setPen(QPen(theme.paper, 2));
        painter.setBrush(theme.accent);
        painter.drawEllipse(view.map(token_), radius, radius);
    }

private:
    Drawing drawing_;
    QPixmap picture_;
    QPointF token_;
    QRectF resting_;
};

WalkView::WalkView(Workspace& workspace)
    : workspace_(workspace), board_(new Board), chart_(new Chart), sentence_(new Label),
      pause_(new QPushButton(tr("Pause"))), speed_(new Slider), job_(workspace.jobs(), tr("Drawing")) {
    board_->setAccessibleName(tr("Diagram with the token"));
    chart_->setObjectName("tally");
    chart_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    sentence_->setObjectName("walked");
    pause_->setCheckable(true);
    speed_->setRange(0, fastest);
    speed_->setAccessibleName(tr("Speed"));
    auto* again = new QPushButton(tr("Start again"));
    auto* count = new Choice([this](int index) {
        counted_ = static_cast<Counted>(index);
        showTally();
    });
    count->showChoices({tr("Count time"), tr("Count visits")}, 0);
    count->setAccessibleName(tr("What to count"));

    auto* controls = new QHBoxLayout;
    for (QWidget* control : std::initializer_list<QWidget*>{pause_, again, count, new Label(tr("Speed"))}) {
        controls->addWidget(control);
    }
    controls->addWidget(speed_, 1);
    auto* pictures = new QHBoxLayout;
    pictures->addWidget(board_, 3);
    pictures->addWidget(chart_, 2);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->addWidget(sentence_);
    column->addLayout(pictures, 1);
    column->addLayout(controls);

    frames_.setInterval(33);
    connect(&frames_, &QTimer::timeout, this, [this] { tick(); });
    connect(pause_, &QPushButton::toggled, this, [this] { showTally(); });
    connect(again, &QPushButton::clicked, this, [this] { restart(); });
    connect(speed_, &QSlider::actionTriggered, this, [this] { ownSpeed_.reset(); });
    connect(speed_, &QSlider::sliderPressed, this, [this] { ownSpeed_.reset(); });
    connect(&workspace.document(), &Document::changed, this, [this] { prepare(); });
}

void WalkView::showEvent(QShowEvent* /*event*/) {
    prepare();
    sinceFrame_.start();
    frames_.start();
}

void WalkView::hideEvent(QHideEvent* /*event*/) {
    frames_.stop();
}

void WalkView::prepare() {
    Project project = workspace_.document().project();
    project.sections = {};
    if (!isVisible() || asked_ == project) {
        return;
    }
    asked_ = project;
    job_.follow(
        [project, earlier = ground_](const Progress& progress) {
            if (!fitsDiagram(project)) {
                throw Error({}, "This model has too many states to draw.", "Walk a smaller one.");
            }
            Chain chain = compile(project).chain;
            Diagram diagram = diagramOf(project);

            std::vector<Position> positions;
            if (earlier && sameShape(earlier->whole, diagram)) {
                for (const Diagram::Node& node : earlier->whole.nodes) {
                    positions.push_back(node.position.value_or(Position()));
                }
            } else if (needsLayout(diagram)) {
                positions = automaticPositions(diagram, progress);
            }
            completePositions(diagram, positions);
            const Diagram whole = diagram;
            keepWhatIsWalked(diagram, chain);
            drawTogether(diagram);
            return std::make_shared<const Ground>(Ground{project, chain, solve(chain, progress), whole, draw(diagram)});
        },
        [this](std::shared_ptr<const Ground> ground) {
            ground_ = std::move(ground);
            board_->setDrawing(ground_->drawing);
            restart();
        },
        [this](const Error& error) {
            tally_.reset();
            ground_.reset();
            board_->setDrawing({});
            chart_->hide();
            sentence_->setText(messageOf(error));
        });
}

void WalkView::restart() {
    if (!ground_) {
        return;
    }
    tally_.emplace(ground_->chain, ++seed_);
    phase_ = 0;
    if (ownSpeed_) {
        ownSpeed_ = 0;
    }
    board_->place(tally_->state(), tally_->next(), 0);
    chart_->show();
    showTally();
}

void WalkView::tick() {
    const double seconds = std::min(static_cast<double>(sinceFrame_.restart()) / 1000, 0.1);
    if (!tally_ || !tally_->next() || pause_->isChecked()) {
        return;
    }
    if (ownSpeed_) {
        constexpr double gainPerSecond = 3;
        ownSpeed_ = std::min(*ownSpeed_ + gainPerSecond * seconds, 100.0);
        speed_->setValue(static_cast<int>(*ownSpeed_));
    }
    double whole = 0;
    phase_ = std::modf(phase_ + seconds * movesPerSecond(speed_->value()), &whole);
    tally_->advance(static_cast<std::size_t>(whole));
    board_->place(tally_->state(), tally_->next(), phase_);
    if (whole > 0 && (sinceTally_.elapsed() > 120 || !tally_->next())) {
        showTally();
    }
}

void WalkView::showTally() {
    if (tally_) {
        sinceTally_.start();
        Plot plot = tallyPlot(*tally_, ground_->exact, counted_);
        // Type that is small enough for every row to have its name.
        QFont type = font();
        const int fitting = chart_->height() * 2 / (3 * (static_cast<int>(plot.spans.size()) + 5));
        type.setPixelSize(std::min(std::max(fitting, 10), QFontInfo(type).pixelSize()));
        chart_->setFont(type);
        chart_->setPlot(std::move(plot));
        sentence_->setText(qs(tallySentence(ground_->project, *tally_, ground_->exact, counted_)));
    }
}

} // namespace sojourn::ui
