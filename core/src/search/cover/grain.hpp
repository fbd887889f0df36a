#pragma once

namespace queuecell::cover {

/// The greatest common divisor of numbers that need not be whole, by Euclid's algorithm. Any sum of
/// whole multiples of them is a multiple of it, so a need or a bound can be rounded up to one.
class Grain {
 public:
  void include(double number);

  /// 0 if the numbers have no divisor worth knowing.
  [[nodiscard]] double size() const { return size_; }
  /// Without a grain, these change nothing.
  [[nodiscard]] double round_up(double value) const;
  [[nodiscard]] double round_down(double value) const { return -round_up(-value); }

 private:
  double first_ = 0;
  double parts_ = 1;  ///< Of the first number, that make the grain.
  double size_ = 0;
};

}  // namespace queuecell::cover
