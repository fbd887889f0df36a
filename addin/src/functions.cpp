#include <algorithm>
#include <com/sun/star/lang/XServiceInfo.hpp>
#include <com/sun/star/lang/XServiceName.hpp>
#include <com/sun/star/sheet/XAddIn.hpp>
#include <com/sun/star/uno/XComponentContext.hpp>
#include <cppuhelper/implbase4.hxx>
#include <cppuhelper/supportsservice.hxx>
#include <org/queuecell/XFunctions.hpp>

#include "calls.hpp"

namespace queuecell::addin {
namespace {

const qc_function* find(const OUString& name) {
  for (std::size_t index = 0; index < qc_function_count(); ++index) {
    if (name.equalsAscii(qc_function_at(index)->name)) return qc_function_at(index);
  }
  return nullptr;
}

qc_term argument(const OUString& name, sal_Int32 position) {
  const qc_function* const function = find(name);
  if (function == nullptr || function->arguments.count == 0) return {"", "", QC_FORM_NUMBER};
  const auto last = static_cast<sal_Int32>(function->arguments.count) - 1;
  return function->arguments.terms[std::clamp(position, 0, last)];
}

/// Calc shows "first1, first2, ..." as the signature of an add-in that takes options, so the
/// description carries the true one.
OUString description(const qc_function& function) {
  OUString text = from_utf8(function.help);
  for (std::size_t index = 0; index < function.arguments.count; ++index) {
    text += from_utf8(index == 0 ? " Arguments: " : "; ") +
            from_utf8(function.arguments.terms[index].name);
  }
  return text;
}

/// The service whose name, with each method's, workbooks store.
class Functions : public cppu::WeakImplHelper4<org::queuecell::XFunctions, css::sheet::XAddIn,
                                               css::lang::XServiceName, css::lang::XServiceInfo> {
 public:
#include "methods.inc"

  OUString getProgrammaticFuntionName(const OUString& display_name) override {
    return display_name;
  }
  OUString getDisplayFunctionName(const OUString& name) override { return name; }
  OUString getFunctionDescription(const OUString& name) override {
    const qc_function* const function = find(name);
    return function != nullptr ? description(*function) : OUString();
  }
  OUString getDisplayArgumentName(const OUString& name, sal_Int32 position) override {
    return from_utf8(argument(name, position).name);
  }
  OUString getArgumentDescription(const OUString& name, sal_Int32 position) override {
    return from_utf8(argument(name, position).help);
  }
  OUString getProgrammaticCategoryName(const OUString& /*name*/) override { return "Add-In"; }
  OUString getDisplayCategoryName(const OUString& /*name*/) override { return "Add-In"; }

  void setLocale(const css::lang::Locale& locale) override { locale_ = locale; }
  css::lang::Locale getLocale() override { return locale_; }

  OUString getServiceName() override { return "org.queuecell.Functions"; }
  OUString getImplementationName() override { return "org.queuecell.comp.Functions"; }
  sal_Bool supportsService(const OUString& name) override {
    return static_cast<sal_Bool>(cppu::supportsService(this, name));
  }
  css::uno::Sequence<OUString> getSupportedServiceNames() override {
    css::uno::Sequence<OUString> names(2);
    names.getArray()[0] = getServiceName();
    names.getArray()[1] = "com.sun.star.sheet.AddIn";
    return names;
  }

 private:
  css::lang::Locale locale_;
};

}  // namespace
}  // namespace queuecell::addin

extern "C" css::uno::XInterface* org_queuecell_functions(
    css::uno::XComponentContext* /*context*/, const queuecell::addin::Rest& /*arguments*/) {
  return cppu::acquire(new queuecell::addin::Functions);
}
