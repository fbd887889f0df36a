#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "common/undoable.hpp"
#include "search/goals/problem.hpp"

namespace queuecell {

/// What an evaluator has found.
struct Evaluation {
  Levels levels{};
  std::vector<double> headroom{};
  double work_off_roster = 0;

  [[nodiscard]] bool is_met() const { return std::ranges::min(headroom) >= 0; }
};

/// What some moves add to the work off the roster, and to the constraints that they affect.
struct Effect {
  double work_off_roster = 0;
  std::map<std::size_t, double> headroom{};

  void add(const Effect& other, double weight = 1);
};

/// How much of what moves do is wanted.
enum class Scrutiny {
  whole,
  until_a_miss,  ///< They will be rolled back if they break a constraint.
  rough,         ///< For a linear model: to a few percent.
};

/// The one way for a search to judge a plan. Levels go in, by row; the headroom of each constraint
/// and the work off the roster come out. A constraint is met if its headroom is 0 or more, and
/// every one has minus infinity if the plan has no steady state to start from.
class Evaluator {
 public:
  virtual ~Evaluator() = default;
  Evaluator(const Evaluator&) = delete;
  Evaluator& operator=(const Evaluator&) = delete;

  [[nodiscard]] const std::vector<Constraint>& constraints() const { return constraints_; }
  [[nodiscard]] const Levels& levels() const { return levels_.values(); }
  [[nodiscard]] const std::vector<double>& headroom() const { return headroom_.values(); }
  [[nodiscard]] double work_off_roster() const { return work_off_roster_; }
  [[nodiscard]] bool is_met() const { return std::ranges::min(headroom()) >= 0; }
  [[nodiscard]] Evaluation evaluation() const { return {levels(), headroom(), work_off_roster_}; }
  /// The 95% half-width of a constraint's headroom.
  [[nodiscard]] virtual double margin(std::size_t /*constraint*/) const { return 0; }

  /// From scratch, unless that is how it came by these levels.
  void evaluate(const Levels& levels);
  /// The same by moves from its present levels, where that is quicker.
  void move_to(const Levels& levels);

  /// Makes moves that do not overlap, and must then be committed or rolled back. Returns false if
  /// it stopped early or they leave no steady state; they can then only be rolled back.
  bool try_moves(std::span<const Move> moves, Scrutiny scrutiny);
  /// The same, by the level that each of some rows is to have.
  bool try_levels(std::span<const std::pair<std::size_t, double>> levels, Scrutiny scrutiny);
  /// Of the moves under way.
  [[nodiscard]] Effect effect() const;
  /// A constraint that they affect, and that is missed.
  [[nodiscard]] std::optional<std::size_t> miss() const;
  void commit();
  void roll_back();

 protected:
  explicit Evaluator(Queues queues) : constraints_(constraints_of(queues)) {}

  void set_headroom(std::size_t constraint, double headroom) {
    headroom_.set(constraint, headroom);
  }
  void add_work_off_roster(double work) { work_off_roster_ += work; }

 private:
  /// Reports on `levels()`, starting from no work and no constraint met.
  virtual void solve() = 0;
  /// Reports what has changed, now that these rows have moved. Returns as `try_moves` does.
  virtual bool solve_moves(std::span<const std::size_t> rows, Scrutiny scrutiny) = 0;
  /// Called once `levels()` is what it will stay.
  virtual void end_moves(bool /*are_kept*/) {}

  std::vector<Constraint> constraints_;
  Undoable<double> levels_;
  Undoable<double> headroom_;
  double work_off_roster_ = 0;
  double committed_work_ = 0;
  bool is_from_scratch_ = false;
};

}  // namespace queuecell
