#include "search/evaluation/ledger.hpp"

#include <utility>

namespace queuecell {

Ledger::Ledger(const StaffingProblem& problem) : problem_(problem) {
  for (std::size_t k = problem.intervals(); k-- > 0 && problem.plan.present == 0;) {
    if (problem.plan.intervals[k].arrivals > 0) opening_block_ = problem.block_of(k);
  }
}

double Ledger::work_off_roster() const {
  double work = 0;
  for (const Entry& entry : entries_) work += entry.off_roster;
  return work;
}

double Ledger::change_cost_into(std::size_t block) const {
  return block <= opening_block_ && !problem_.plan.rules.cyclic ? 0 : problem_.costs.change;
}

double Ledger::cost_of_rise_into(std::size_t block) const {
  return change_cost_into(block) *
         std::max(levels_[block] - levels_[(block > 0 ? block : levels_.size()) - 1], 0);
}

std::map<std::size_t, double> Ledger::headroom_gained() const {
  std::map<std::size_t, double> gained;
  // An interval's first entry in the journal is the one that was committed.
  for (const auto& record : journal_) {
    if (const auto* old = std::get_if<OldEntry>(&record)) {
      gained.try_emplace(old->interval, entries_[old->interval].headroom - old->entry.headroom);
    }
  }
  return gained;
}

void Ledger::reset(Levels levels) {
  levels_ = std::move(levels);
  entries_.assign(problem_.intervals(), {});
  cost_ = bytes_ = 0;
  for (std::size_t k = 0; k < entries_.size(); ++k) {
    cost_ += levels_[problem_.block_of(k)] * problem_.plan.intervals[k].length;
  }
  for (std::size_t block = 0; block < levels_.size(); ++block) cost_ += cost_of_rise_into(block);
  commit();
}

void Ledger::set_level(std::size_t block, int level) {
  const auto rises = [&] {
    return cost_of_rise_into(block) + cost_of_rise_into((block + 1) % levels_.size());
  };
  const double rises_before = rises();
  const int old_level = std::exchange(levels_[block], level);
  journal_.emplace_back(OldLevel{block, old_level});
  cost_ += rises() - rises_before;
  for (std::size_t k = problem_.block_begin(block); k < problem_.block_begin(block + 1); ++k) {
    cost_ += (level - old_level) * problem_.plan.intervals[k].length;
  }
}

Ledger::Entry Ledger::exchange_entry(std::size_t interval, Entry entry) {
  bytes_ += entry.bytes - entries_[interval].bytes;
  Budget::foresee_memory(bytes_);
  return std::exchange(entries_[interval], std::move(entry));
}

void Ledger::set_entry(std::size_t interval, Entry entry) {
  cost_ += problem_.costs.overtime * (entry.off_roster - entries_[interval].off_roster);
  journal_.emplace_back(OldEntry{interval, exchange_entry(interval, std::move(entry))});
}

void Ledger::commit() {
  journal_.clear();
  committed_cost_ = cost_;
}

void Ledger::roll_back(const std::function<void(std::size_t block)>& restored) {
  for (; !journal_.empty(); journal_.pop_back()) {
    if (const auto* old = std::get_if<OldLevel>(&journal_.back())) {
      levels_[old->block] = old->level;
      restored(old->block);
    } else {
      auto& [interval, entry] = std::get<OldEntry>(journal_.back());
      exchange_entry(interval, std::move(entry));
    }
  }
  cost_ = committed_cost_;
}

}  // namespace queuecell
