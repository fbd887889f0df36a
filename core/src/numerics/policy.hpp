#pragma once

#include <boost/math/policies/policy.hpp>

namespace queuecell {

/// Boost promotes double to long double by default, which is several times slower.
using MathPolicy = boost::math::policies::policy<
    boost::math::policies::promote_double<false>,
    boost::math::policies::overflow_error<boost::math::policies::ignore_error>>;

}  // namespace queuecell
