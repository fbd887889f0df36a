/* A C program that knows only the installed header and library. */
#include <math.h>
#include <queuecell.h>
#include <stdio.h>
#include <string.h>

static int failures = 0;

static void expect(int holds, const char* what) {
  if (holds) return;
  printf("failed: %s (%s)\n", what, qc_message());
  ++failures;
}

static void test_scalars(void) {
  double level = 0;
  expect(qc_erlangc_sl(100, 1800, 180, 14, 20, NULL, 0, &level) == QC_OK, "Erlang C succeeds");
  expect(fabs(level - 0.888350019179467) < 1e-12, "Erlang C is the published value");
  expect(qc_erlangc_sl(-1, 1800, 180, 14, 20, NULL, 0, &level) == QC_ERROR_NUM, "refused");
  expect(isnan(level) && strstr(qc_message(), "arrivals") != NULL, "the reason is given");
}

static void test_series(void) {
  const double arrivals[] = {8, 16, 12};
  const double staffing[] = {4, 7, 3};
  const qc_value values[] = {qc_column(arrivals, 3), qc_column(staffing, 3), qc_number(30),
                             qc_number(10),          qc_number(4),           qc_text("patience"),
                             qc_number(25),          qc_text("policy"),      qc_text("finish"),
                             qc_text("at"),          qc_text("each")};
  qc_result* result = NULL;
  expect(qc_plan_sl(values[0], values[1], values[2], values[3], 4, values + 5, 4, &result) == QC_OK,
         "a plan succeeds");
  expect(fabs(qc_result_value(result).number - 0.785334244606456) < 1e-6, "its total is right");
  qc_result_free(result);
  expect(qc_call("plan_sl", values, 11, &result) == QC_OK, "a call by name succeeds");
  expect(qc_result_value(result).rows == 3, "it has a row for each interval");
  qc_result_free(result);
  expect(qc_call("PLAN_SL", values, 6, &result) == QC_ERROR_VALUE && result == NULL, "refused");
}

int main(void) {
  test_scalars();
  test_series();
  expect(qc_function_count() > 0 && strcmp(qc_function_at(0)->name, "ERLANGB_BLOCK") == 0,
         "the catalogue is listed");
  return failures;
}
