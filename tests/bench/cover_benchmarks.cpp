// Solves made-up covers and prints a line of JSON for each. It also writes each as an LP file, for
// covers.py to give to CBC. Usage: cover_benchmarks FOLDER [START_OF_NAME [SEEDS]]
#include <algorithm>
#include <cstdlib>
#include <ctime>
#include <fstream>
#include <iostream>
#include <string>
#include <utility>
#include <vector>

#include "search/cover/cover.hpp"
#include "support/made_up_covers.hpp"

using namespace queuecell;
using namespace queuecell::cover;
using namespace support;

namespace {

std::vector<std::pair<std::string, MadeUpCentre>> centres() {
  const std::vector<MadeUpBreak> lunch{{2, 14, 18}};
  const std::vector<MadeUpBreak> three{{1, 7, 9}, {2, 14, 18}, {1, 25, 27}};
  const std::vector<MadeUpBreak> wide{{1, 4, 11}, {2, 12, 21}, {1, 23, 31}};
  const std::vector<MadeUpBreak> partial{{2. / 3, 7, 9}, {2, 14, 18}, {2. / 3, 25, 27}};
  const auto plain = [&](double part_timers) {
    return std::vector<MadeUpShift>{{34, lunch, 8}, {16, {}, 4, part_timers}};
  };
  const auto tours = [&](const std::vector<MadeUpBreak>& breaks, double part_timers) {
    return std::vector<MadeUpShift>{{34, breaks, 40, infinity, 2, 5},
                                    {16, {}, 20, part_timers, 2, 5}};
  };
  const std::vector<MadeUpShift> rested{{34, three, 8}, {16, {{1, 6, 10}}, 4}};
  const std::vector<MadeUpShift> priced{
      {34, lunch, 151.2}, {26, {{1, 10, 14}}, 122.75, 20, 1}, {16, {}, 83.1, 12}, {42, lunch, 197}};
  std::vector<MadeUpShift> priced_tours = priced;
  for (MadeUpShift& shift : priced_tours) shift.days = shift.length > 40 ? 4 : 5;
  const std::vector<MadeUpShift> half_hours{{17, {{1, 7, 9}}, 40, infinity, 1, 5},
                                            {8, {}, 20, 200, 1, 5}};
  return {
      {"day-18", {56, 1, false, 18, plain(4)}},
      {"day-45", {56, 1, false, 45, plain(30)}},
      {"day-70", {56, 1, false, 70, plain(40)}},
      {"day-270", {56, 1, false, 270, plain(120)}},
      {"day-breaks-20", {96, 1, true, 20, rested}},
      {"day-breaks-290", {96, 1, true, 290, rested}},
      {"day-priced-60", {96, 1, true, 60, priced}},
      {"day-parts-40", {56, 1, false, 40, {{34, partial, 7.75}, {16.5, {}, 4.25, 15}}}},
      {"day-wide-100", {96, 1, true, 100, {{34, wide, 7.5, infinity, 1}, {16, {}, 4, 30, 1}}}},
      {"week-days-40", {56, 7, false, 40, plain(100)}},
      {"week-tours-25", {96, 7, true, 25, tours(lunch, 12)}},
      {"week-tours-290", {96, 7, true, 290, tours(lunch, 150)}},
      {"week-priced-80", {96, 7, true, 80, priced_tours}},
      {"week-breaks-100", {96, 7, true, 100, tours(three, 50)}},
      {"month-tours-100", {48, 28, true, 100, half_hours}},
      {"month-days-60",
       {48, 28, true, 60, {{17, {{1, 7, 9}}, 8, infinity, 1}, {8, {}, 4, 600, 1}}}},
  };
}

/// In CPLEX's LP format. Column j is xj.
void write_program(const CoverProblem& problem, std::ostream&& file) {
  std::vector<std::vector<std::pair<double, std::size_t>>> rows(problem.rows.size());
  file.precision(17);
  file << "Minimize\n";
  for (std::size_t j = 0; j < problem.columns.size(); ++j) {
    file << " + " << problem.columns[j].cost << " x" << j << '\n';
    for (const Run& run : problem.columns[j].runs) {
      for (std::size_t i = 0; i < run.count; ++i) rows[run.first + i].emplace_back(run.amount, j);
    }
  }
  file << "Subject To\n";
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (const auto& [amount, j] : rows[i]) file << " + " << amount << " x" << j << '\n';
    file << " >= " << problem.rows[i].need << '\n';
  }
  for (std::size_t g = 0; g < problem.groups.size(); ++g) {
    if (problem.groups[g].most == infinity) continue;
    for (std::size_t j = 0; j < problem.columns.size(); ++j) {
      if (problem.columns[j].group == g) file << " + x" << j << '\n';
    }
    file << " <= " << problem.groups[g].most << '\n';
  }
  file << "General\n";
  for (std::size_t j = 0; j < problem.columns.size(); ++j) file << " x" << j << '\n';
  file << "End\n";
}

void print_solution(const CoverProblem& problem, Effort effort) {
  Budget budget;
  const std::clock_t start = std::clock();
  Work work(budget);
  CoverSolver solver(problem, work);
  const Cover cover = solver.solve(effort).value();
  const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  const auto used = std::count_if(cover.people.begin(), cover.people.end(),
                                  [](int people) { return people > 0; });
  std::cout << R"({"cost": )" << cover.cost << R"(, "bound": )" << cover.bound << R"(, "used": )"
            << used << R"(, "seconds": )" << seconds << R"(, "operations": )" << budget.spent()
            << '}';
}

}  // namespace

int main(int count, char** words) {  // NOLINT(bugprone-exception-escape): a failure should show.
  const std::vector<std::string> arguments(words + 1, words + count);
  const std::string wanted = arguments.size() > 1 ? arguments[1] : "";
  const std::uint64_t seeds = arguments.size() > 2 ? std::stoull(arguments[2]) : 1;
  std::cout.precision(12);
  for (auto& [family, centre] : centres()) {
    if (!family.starts_with(wanted)) continue;
    for (centre.seed = 1; centre.seed <= seeds; ++centre.seed) {
      const CoverProblem problem = made_up_cover(centre);
      const std::string name = family + '.' + std::to_string(centre.seed);
      write_program(problem, std::ofstream(arguments.at(0) + '/' + name + ".lp"));
      std::cout << R"({"name": ")" << name << R"(", "rows": )" << problem.rows.size()
                << R"(, "columns": )" << problem.columns.size() << R"(, "quick": )";
      print_solution(problem, Effort::quick);
      std::cout << R"(, "thorough": )";
      print_solution(problem, Effort::thorough);
      std::cout << '}' << std::endl;
    }
  }
}
