#pragma once

#include "cells/calls/call.hpp"

namespace queuecell {

/// The chats that each agent holds at once: 1 or more.
double read_concurrency(Call& call);

}  // namespace queuecell
