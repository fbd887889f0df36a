#include <com/sun/star/beans/PropertyValue.hpp>
#include <com/sun/star/deployment/PackageInformationProvider.hpp>
#include <com/sun/star/frame/Desktop.hpp>
#include <com/sun/star/task/XJobExecutor.hpp>
#include <cppuhelper/implbase1.hxx>

#include "calls.hpp"

namespace queuecell::addin {
namespace {

/// Opens a file of the extension as a new document. The menu's entries name the files.
class Menu : public cppu::WeakImplHelper1<css::task::XJobExecutor> {
 public:
  explicit Menu(css::uno::XComponentContext* context) : context_(context) {}

  void trigger(const OUString& file) override {
    const OUString folder =
        css::deployment::PackageInformationProvider::get(context_)->getPackageLocation(
            "org.queuecell");
    css::uno::Sequence<css::beans::PropertyValue> how(1);
    how.getArray()[0].Name = "AsTemplate";
    how.getArray()[0].Value <<= true;
    css::frame::Desktop::create(context_)->loadComponentFromURL(folder + "/" + file, "_default", 0,
                                                                how);
  }

 private:
  css::uno::Reference<css::uno::XComponentContext> context_;
};

}  // namespace
}  // namespace queuecell::addin

extern "C" css::uno::XInterface* org_queuecell_menu(css::uno::XComponentContext* context,
                                                    const queuecell::addin::Rest& /*arguments*/) {
  return cppu::acquire(new queuecell::addin::Menu(context));
}
