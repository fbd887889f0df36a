#pragma once

namespace queuecell {

/// Where the target must hold. Further limits hold in every interval regardless.
enum class Hold { interval, instant, total };

}  // namespace queuecell
