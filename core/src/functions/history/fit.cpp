#include "functions/history/fit.hpp"

#include <algorithm>
#include <cmath>

#include "cells/calls/options.hpp"
#include "cells/mistakes/mistakes.hpp"
#include "cells/mistakes/report_mistakes.hpp"
#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"
#include "engines/fitting/estimators.hpp"

namespace queuecell {
namespace {

namespace report_argument {
constexpr Input actuals{
    "actuals", QC_FORM_RANGE, Domain::amount,
    "How many came in each past interval: a list, or a table of days. A blank is left out."};
constexpr Input forecasts{
    "forecasts", QC_FORM_RANGE, Domain::amount,
    "What had been forecast for them, in the same shape. A blank or 0 is left out."};
constexpr Input arrivals{
    "arrivals", QC_FORM_RANGE, Domain::amount,
    "The calls offered in each interval of a report, or 1 for a log with a row for each call."};
constexpr Input abandoned{
    .name = "abandoned",
    .form = QC_FORM_RANGE,
    .domain = Domain::amount,
    .help = "How many of them hung up while waiting. In a log: 1 or 0, TRUE or FALSE, yes or no.",
    .words = words::yes_or_no};
constexpr Input mean_wait{
    "mean_wait", QC_FORM_RANGE, Domain::duration,
    "The mean wait of all those callers, or with the option abandon_wait of those answered."};
}  // namespace report_argument

// With fewer than these, either estimate has a standard error of over 22%.
constexpr std::size_t enough_pairs = 10;
constexpr double enough_abandoned = 20;
// Against such a forecast, the chance that nobody comes is 2e-9.
constexpr double never_empty = 20;
// Beyond the usual error of a forecast, and then halfway to that of mixing up two intervals.
constexpr double plain_bias = 0.1;
constexpr double other_units = 1.5;

std::string percent(double share) { return shown(std::round(100 * share)) + "%"; }

std::string against_forecasts(const ForecastErrorFit& fit) {
  return "the actuals add up to " + percent(fit.ratio()) + " of the forecasts";
}

/// Nobody came, where many were forecast: that is a holiday or a gap in the data, not an error of
/// the forecast.
void check_empty_interval(Call& call, const Field& actuals, const Field& forecasts,
                          std::size_t entry) {
  if (actuals[entry] > 0 || forecasts[entry] < never_empty || call.trusts()) return;
  const Message found = actuals.about(entry) + ", which counts as no calls against a forecast of " +
                        forecasts.shown_at(entry) + "; if it is closed or unknown, leave it blank";
  if (actuals.is_dash(entry)) refuse_value(found + or_trust);
  call.warn(found + ".");
}

void check_forecast_error(Call& call, const ForecastErrorFit& fit) {
  if (fit.error() > 1) {
    const Message found = "the forecast error is " + percent(fit.error()) +
                          ", and the option forecast_error would read a number over 1 as a "
                          "percentage; " +
                          against_forecasts(fit) + ", so check that " +
                          named(report_argument::forecasts) + " is for the same intervals";
    if (!call.trusts()) refuse_number("As fitted, " + found + or_trust);
    call.warn(found + ".");
  }
  const bool is_far_off = fit.ratio() > other_units || fit.ratio() < 1 / other_units;
  if (is_far_off && fit.error() > 0) {
    call.warn(against_forecasts(fit) + "; check that both count calls in the same intervals.");
  }
  if (std::abs(fit.ratio() - 1) > plain_bias && fit.misses_lean()) {
    call.warn(against_forecasts(fit) +
              ", and that bias counts as error; correct the forecasts, and fit again.");
  }
}

double give_forecast_error(Call& call) {
  const PastedReport report(call, {&report_argument::actuals, &report_argument::forecasts});
  const Field actuals = report.field(report_argument::actuals);
  const Field forecasts = report.field(report_argument::forecasts);
  const Strays strays(call, actuals, forecasts);
  const auto is_pair = [&](std::size_t entry) {
    return forecasts[entry] > 0 && !actuals.is_blank(entry);
  };
  ForecastErrorFit fit;
  ForecastErrorFit with_strays;
  for (std::size_t entry = 0; entry < actuals.size(); ++entry) {
    if (!is_pair(entry)) continue;
    with_strays.add(actuals[entry], forecasts[entry]);
    if (!strays.has(entry)) fit.add(actuals[entry], forecasts[entry]);
  }
  if (fit.pairs() == 0) {
    refuse_value(named(report_argument::actuals) +
                 " has no number beside a forecast above 0; point the two ranges at past "
                 "intervals that have both.");
  }
  strays.require_no_effect(with_strays.error(), fit.error());
  check_forecast_error(call, fit);
  for (std::size_t entry = 0; entry < actuals.size(); ++entry) {
    if (is_pair(entry)) check_empty_interval(call, actuals, forecasts, entry);
  }
  if (fit.pairs() < enough_pairs) {
    call.warn("the figure rests on only " + std::to_string(fit.pairs()) +
              (fit.pairs() == 1 ? " interval" : " intervals") + "; give those of several weeks.");
  }
  return fit.error();
}

/// An interval report, or a log with a row for each call.
class WaitReport {
 public:
  explicit WaitReport(Call& call) : WaitReport(call, PastedReport(call, ranges_of(call))) {}

  /// In a log, a blank row is no call.
  [[nodiscard]] PatienceFit::Callers callers(std::size_t entry) const {
    if (is_log_ && abandoned.is_blank(entry) && mean_wait.is_blank(entry) &&
        (abandon_wait.range().grid.size() == 1 || abandon_wait.is_blank(entry))) {
      return {};
    }
    return {arrivals[entry], abandoned[entry], mean_wait[entry], abandon_wait[entry]};
  }

  void check(std::size_t entry) const {
    const PatienceFit::Callers row = callers(entry);
    if (row.abandoned > row.arrivals) {
      refuse_number(abandoned.about(entry) + ", but arrivals there is " + arrivals.shown_at(entry) +
                    ", and no more can abandon than were offered; correct it, or leave out a row "
                    "that is a total.");
    }
    const auto require = [&](const Field& wait, double callers) {
      if (callers == 0 || !wait.is_blank(entry)) return;
      refuse_value(wait.about(entry) +
                   ", but there were callers; give their wait, or 0 if they had none.");
    };
    require(mean_wait, row.arrivals - row.abandoned);
    require(abandon_wait, row.abandoned);
  }

  Field arrivals;
  Field abandoned;
  Field mean_wait;
  Field abandon_wait;  ///< Without the option, it is `mean_wait`, which is then of all callers.

 private:
  WaitReport(Call& call, const PastedReport& report)
      : arrivals(report.field(report_argument::arrivals)),
        abandoned(report.field(report_argument::abandoned)),
        mean_wait(report.field(report_argument::mean_wait)),
        abandon_wait(call.has(option::abandon_wait) ? report.field(option::abandon_wait)
                                                    : mean_wait),
        is_log_(is_log(call)) {}

  /// Any other single number is more likely a range that has shrunk.
  static bool is_log(const Call& call) {
    const Grid grid = call.find(report_argument::arrivals).value();
    return grid.size() == 1 && read(grid[0]).kind == Reading::number && read(grid[0]).value == 1;
  }

  static Inputs ranges_of(const Call& call) {
    Inputs ranges{&report_argument::abandoned, &report_argument::mean_wait};
    if (!is_log(call)) ranges.insert(ranges.begin(), &report_argument::arrivals);
    const std::optional<Grid> waits = call.find(option::abandon_wait);
    if (waits && waits->size() > 1) ranges.push_back(&option::abandon_wait);
    return ranges;
  }

  bool is_log_;
};

/// Reports often give the abandon rate, which would make patience many times too long.
void check_is_count(Call& call, const Field& abandoned) {
  const auto most = std::ranges::max_element(abandoned.values());
  if (call.trusts() || *most == 0 || *most >= 1) return;
  refuse_value(abandoned.about(most - abandoned.values().begin()) +
               ", and none is 1 or more, so they look like shares; give the number who abandoned" +
               or_trust);
}

void check_patience(Call& call, const PatienceFit& fit) {
  if (fit.abandoned() == 0) {
    call.warn("nobody abandoned, so the result is 0, which as patience means never.");
  } else if (fit.patience() == 0) {
    refuse_number(named(report_argument::mean_wait) +
                  " is 0 throughout, though some abandoned, and a patience of 0 would mean never; "
                  "point it at the waits.");
  } else if (fit.abandoned() < enough_abandoned) {
    call.warn("only " + shown(fit.abandoned()) + " abandoned, so the figure has a standard error " +
              "of " + percent(1 / std::sqrt(fit.abandoned())) + "; give a longer report.");
  }
}

double give_patience(Call& call) {
  const WaitReport report(call);
  const Strays strays(call, report.arrivals, report.abandoned);
  PatienceFit fit;
  PatienceFit with_strays;
  for (std::size_t entry = 0; entry < report.arrivals.size(); ++entry) {
    with_strays.add(report.callers(entry));
    if (strays.has(entry)) continue;
    report.check(entry);
    fit.add(report.callers(entry));
  }
  if (fit.arrivals() == 0) {
    refuse_value(named(report_argument::arrivals) +
                 " has no callers with a wait; point the ranges at a report or a log of calls.");
  }
  strays.require_no_effect(with_strays.patience(), fit.patience());
  check_is_count(call, report.abandoned);
  check_waits(call, report.mean_wait, report.abandon_wait);
  check_patience(call, fit);
  return fit.patience();
}

}  // namespace

std::vector<Function> fit_functions() {
  using namespace report_argument;
  return {
      {.name = "FIT_FORECAST_ERROR",
       .help = "How far past volumes were from their forecasts, beyond chance, as a share: the "
               "value for the option forecast_error.",
       .arguments = {&actuals, &forecasts},
       .example = "=FIT_FORECAST_ERROR({271|95|241|414};{342|109|234|364})",
       .example_result = "0.1367",
       .code = give_forecast_error},
      {.name = "FIT_PATIENCE",
       .help = "The callers' mean patience, from a report or a log: all the time spent waiting "
               "over the number who abandoned. It is not the average time to abandon.",
       .arguments = {&arrivals, &abandoned, &mean_wait},
       .options = {&option::abandon_wait},
       .example = "=FIT_PATIENCE({113|102|89|88};{4|6|7|6};{40|19|34|29})",
       .example_result = "523.3",
       .code = give_patience},
  };
}

}  // namespace queuecell
