#include "numerics/mass_vector.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace queuecell {

void MassVector::cover(int from, int to) {
  if (from >= to) return;
  if (empty()) first = from;
  if (from < first) {
    mass.insert(mass.begin(), first - from, 0.0);
    first = from;
  }
  if (to > end()) mass.resize(to - first);
}

void MassVector::add(int state, double amount) {
  cover(state, state + 1);
  mass[state - first] += amount;
}

void MassVector::add(const MassVector& other, double weight, int shift) {
  cover(other.first + shift, other.end() + shift);
  const int offset = other.first + shift - first;
  for (int index = 0; index < other.size(); ++index) {
    mass[offset + index] += weight * other.mass[index];
  }
}

void MassVector::scale(double factor) {
  for (double& amount : mass) amount *= factor;
}

double MassVector::cut_below(int state) {
  const int count = std::clamp(state - first, 0, size());
  const double removed = std::accumulate(mass.begin(), mass.begin() + count, 0.0);
  mass.erase(mass.begin(), mass.begin() + count);
  first += count;
  return removed;
}

double MassVector::trim(double negligible) {
  double removed = 0;
  for (; !empty() && mass.back() <= negligible; mass.pop_back()) removed += mass.back();
  int kept = first;
  while (kept < end() && at(kept) <= negligible) ++kept;
  return removed + cut_below(kept);
}

double distance(const MassVector& a, const MassVector& b) {
  if (a.empty() || b.empty()) return a.total() + b.total();
  double sum = 0;
  for (int state = std::min(a.first, b.first); state < std::max(a.end(), b.end()); ++state) {
    sum += std::abs(a.at(state) - b.at(state));
  }
  return sum;
}

MassVector convolution(const MassVector& a, const MassVector& b) {
  MassVector sum;
  sum.cover(a.first + b.first, a.end() + b.end() - 1);
  for (int state = a.first; state < a.end(); ++state) sum.add(b, a.at(state), state);
  return sum;
}

MassVector poisson_masses(double mean, double negligible) {
  return from_ratios(0, static_cast<int>(mean), std::numeric_limits<int>::max(), negligible,
                     [mean](int k) { return mean / (k + 1); });
}

}  // namespace queuecell
