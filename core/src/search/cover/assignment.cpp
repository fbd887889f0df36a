#include "search/cover/assignment.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

namespace queuecell::cover {

namespace {

// A smaller share of the cost is not worth a search, and bounds are not much more exact.
constexpr double least_saving = 1e-6;

}  // namespace

void IndexSet::set(std::size_t index, bool present) {
  if (present == (places_[index] != absent)) return;
  if (present) {
    places_[index] = list_.size();
    list_.push_back(index);
  } else {
    list_[places_[index]] = list_.back();
    places_[list_.back()] = places_[index];
    list_.pop_back();
    places_[index] = absent;
  }
}

Assignment::Assignment(const Formulation& formulation, const std::vector<int>& people, Work& work)
    : formulation_(&formulation),
      work_(&work),
      people_(people.size()),
      levels_(formulation.limits.size()),
      used_(people.size()),
      broken_(levels_.size()) {
  for (std::size_t i = 0; i < levels_.size(); ++i) set_level(i, 0);
  for (std::size_t j = 0; j < people.size(); ++j) {
    if (people[j] > 0) add(j, people[j]);
  }
  work.count(people.size() + 4 * levels_.size());
}

void Assignment::add(std::size_t column, int count) {
  people_[column] += count;
  assert(people_[column] >= 0);
  used_.set(column, people_[column] > 0);
  cost_ += count * formulation_->program.costs()[column];
  for (const Entry& run : formulation_->duty(column)) {
    for (std::size_t i = run.first; i < run.end; ++i) set_level(i, levels_[i] + count * run.amount);
    work_->count(4 * (run.end - run.first));
  }
}

void Assignment::trim() {
  const std::vector<double>& costs = formulation_->program.costs();
  std::vector<std::size_t> columns = used_columns();
  std::sort(columns.begin(), columns.end(),
            [&](auto a, auto b) { return std::pair(costs[a], a) > std::pair(costs[b], b); });
  for (const std::size_t j : columns) {
    if (const int count = spare_on(j); count > 0) add(j, -count);
  }
}

void Assignment::set_level(std::size_t row, double level) {
  levels_[row] = level;
  const Range& limit = formulation_->limits[row];
  broken_.set(row, level < limit.lower || level > limit.upper);
}

int Assignment::spare_on(std::size_t column) const {
  double spare = people_[column];
  for (const Entry& run : formulation_->duty(column)) {
    for (std::size_t i = run.first; i < run.end && spare >= 1; ++i) {
      spare = std::min(spare, (levels_[i] - formulation_->limits[i].lower) / run.amount);
    }
    work_->count(run.end - run.first);
  }
  return static_cast<int>(std::max(spare, 0.0));
}

Incumbent::Incumbent(const Formulation& formulation, double cutoff, Work& work)
    : formulation_(formulation), work_(work) {
  if (cutoff < infinity) aim_below(cutoff);
}

bool Incumbent::offer(const std::vector<int>& people) {
  Assignment assignment(formulation_, people, work_);
  assignment.trim();
  if (!assignment.is_cover()) return false;
  if (assignment.cost() <= target_) {
    people_ = assignment.people();
    cost_ = assignment.cost();
    aim_below(cost_);
  }
  return true;
}

void Incumbent::aim_below(double cost) {
  target_ = cost > 0 ? formulation_.cost_grain.round_down(cost * (1 - least_saving)) : -1;
  target_ += rounding_error * std::max(target_, cost);
}

}  // namespace queuecell::cover
