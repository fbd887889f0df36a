// Everything that Excel calls.

#include <cstdarg>
#include <utility>

#include "calls.hpp"
#include "explain/report.hpp"
#include "floating_point.hpp"
#include "menu.hpp"
#include "registration.hpp"
#include "shared/core_result.hpp"
#include "signature.hpp"

#define QUEUECELL_EXPORT extern "C" __declspec(dllexport)

namespace queuecell::addin::excel {
namespace {

/// Excel shows a null result as #NUM!, as the core does a lack of memory.
template <class Make>
Oper* as_function(Make make) noexcept {
  const DefaultFloatingPoint mode;
  try {
    return hand_over(make);
  } catch (...) {
    return nullptr;
  }
}

/// Excel wants 1 whatever happens. What can be thrown here is a lack of memory, or Excel's order to
/// return at once, and neither leaves a way to report it.
template <class Action>
int as_command(Action action) noexcept {
  const DefaultFloatingPoint mode;
  try {
    action();
  } catch (...) {
  }
  return 1;
}

Oper* call_function(std::size_t index, const Oper* first, std::va_list rest) noexcept {
  return as_function([&](Store& store) {
    const qc_function& function = *qc_function_at(index);
    std::vector<const Oper*> given(argument_count(index), first);
    for (std::size_t at = 1; at < given.size(); ++at) given[at] = va_arg(rest, const Oper*);
    return answer_call(function, given, store);
  });
}

bool is_being_removed = false;

void open() {
  is_being_removed = false;
  std::string refused;
  for (const std::string& name : register_all()) refused += " " + name;
  add_menu();
  if (!refused.empty()) show_message("Excel did not accept these, so they are missing:" + refused);
}

Oper long_name(Store& store) {
  qc_result* made = nullptr;
  if (qc_queue_version(&made) != QC_OK) return Oper(Error::value);
  const CoreResult version(made, qc_result_free);
  return store.text(std::string("Queuecell ") + qc_result_value(made).text);
}

}  // namespace

// Excel does not tell a procedure the name that it was called by, so each function has its own.
// It passes as many pointers as were registered. On 64-bit Windows, a variadic function receives
// them just as one with that many parameters would.
#define QUEUECELL_PROCEDURE(index, arguments)                        \
  QUEUECELL_EXPORT Oper* queuecell_##index(const Oper* first, ...) { \
    std::va_list rest;                                               \
    va_start(rest, first);                                           \
    Oper* const result = call_function(index, first, rest);          \
    va_end(rest);                                                    \
    return result;                                                   \
  }
#include "procedures.inc"
#undef QUEUECELL_PROCEDURE

QUEUECELL_EXPORT int queuecell_explain() {
  return as_command([] { show_message(explain_active_cell()); });
}

// NOLINTBEGIN(readability-identifier-naming): Excel looks for these names.

QUEUECELL_EXPORT int xlAutoOpen() { return as_command(open); }

/// Excel also calls this on the way to quitting, which the user can still cancel. So the functions
/// and the menu stay unless the add-in is being removed. Excel unregisters what is left when it
/// unloads us, and the menu holds only a command's name, so it cannot call code that has gone.
QUEUECELL_EXPORT int xlAutoClose() {
  return as_command([] {
    if (!std::exchange(is_being_removed, false)) return;
    remove_menu();
    unregister_all();
  });
}

QUEUECELL_EXPORT int xlAutoAdd() { return 1; }

QUEUECELL_EXPORT int xlAutoRemove() {
  is_being_removed = true;
  return 1;
}

QUEUECELL_EXPORT void xlAutoFree12(Oper* result) { delete static_cast<Result*>(result); }

/// Question 1 is the name for the list of add-ins, and there is no other.
QUEUECELL_EXPORT Oper* xlAddInManagerInfo12(const Oper* question) {
  return as_function([&](Store& store) {
    const bool is_first = (question->is(Type::number) && question->number == 1) ||
                          (question->is(Type::integer) && question->integer == 1);
    return is_first ? long_name(store) : Oper(Error::value);
  });
}

// NOLINTEND(readability-identifier-naming)

}  // namespace queuecell::addin::excel
