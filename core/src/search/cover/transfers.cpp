#include "search/cover/transfers.hpp"

#include <algorithm>
#include <utility>

namespace queuecell::cover {

namespace {

constexpr std::size_t most_neighbours = 16;
constexpr std::size_t candidates = 10 * most_neighbours;

/// Calls `visit` with each run of `to` - `from`.
template <class Visit>
void for_each_difference(Entries from, Entries to, Visit visit) {
  constexpr std::uint32_t beyond = -1;
  constexpr Entry no_more{beyond, beyond, 0};
  auto old = from.begin();
  auto next = to.begin();
  for (std::uint32_t row = 0; old != from.end() || next != to.end();) {
    const Entry& a = old != from.end() ? *old : no_more;
    const Entry& b = next != to.end() ? *next : no_more;
    const std::uint32_t end =
        std::min(row < a.first ? a.first : a.end, row < b.first ? b.first : b.end);
    const double amount = (row < b.first ? 0 : b.amount) - (row < a.first ? 0 : a.amount);
    if (amount != 0) visit(Entry{row, end, amount});
    row = end;
    if (a.end == row) ++old;
    if (b.end == row) ++next;
  }
}

}  // namespace

Transfers::Transfers(const Formulation& formulation, std::vector<std::size_t> columns, Work& work)
    : formulation_(formulation),
      work_(work),
      columns_(std::move(columns)),
      leaving_(formulation.problem.columns.size()),
      raising_(formulation.limits.size()),
      lowering_(formulation.limits.size()) {
  std::stable_sort(columns_.begin(), columns_.end(),
                   [&](auto a, auto b) { return formulation.starts[a] < formulation.starts[b]; });
  work.count(leaving_.size() + 20 * columns_.size());
}

const std::vector<std::uint32_t>& Transfers::open(std::size_t from) {
  if (!leaving_[from].empty()) return leaving_[from];
  for (const std::size_t to : neighbours_of(from)) {
    const auto index = static_cast<std::uint32_t>(all_.size());
    leaving_[from].push_back(index);
    all_.push_back({from, to, {}});
    for_each_difference(formulation_.duty(from), formulation_.duty(to), [&](const Entry& run) {
      all_.back().change.push_back(run);
      for (std::size_t i = run.first; i < run.end; ++i) {
        (run.amount > 0 ? raising_ : lowering_)[i].push_back(index);
      }
      work_.count(30 + 4 * (run.end - run.first));
    });
  }
  return leaving_[from];
}

/// Of the columns that start at about the same time, those that differ from it least.
std::vector<std::size_t> Transfers::neighbours_of(std::size_t from) {
  const std::vector<std::size_t>& starts = formulation_.starts;
  const std::size_t place =
      std::partition_point(
          columns_.begin(), columns_.end(),
          [&](auto j) { return std::pair(starts[j], j) < std::pair(starts[from], from); }) -
      columns_.begin();
  const std::size_t count = std::min(columns_.size(), candidates);
  std::vector<std::pair<double, std::size_t>> nearest;
  for (std::size_t k = 0; k < count; ++k) {
    const std::size_t to = columns_[(place + columns_.size() - count / 2 + k) % columns_.size()];
    double distance = 0;
    for_each_difference(formulation_.duty(from), formulation_.duty(to), [&](const Entry& run) {
      distance += run.amount * run.amount * (run.end - run.first);
    });
    if (to != from) nearest.emplace_back(distance, to);
  }
  work_.count(count * (20 + 8 * formulation_.duty(from).size()));
  std::sort(nearest.begin(), nearest.end());
  nearest.resize(std::min(nearest.size(), most_neighbours));
  std::vector<std::size_t> neighbours;
  neighbours.reserve(nearest.size());
  for (const auto& [distance, to] : nearest) neighbours.push_back(to);
  return neighbours;
}

}  // namespace queuecell::cover
