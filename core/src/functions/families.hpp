#pragma once

#include "cells/function.hpp"

namespace queuecell {

std::vector<Function> steady_functions();
std::vector<Function> customer_functions();
std::vector<Function> plan_functions();
std::vector<Function> session_functions();
std::vector<Function> rate_functions();
std::vector<Function> network_functions();
std::vector<Function> help_functions();

}  // namespace queuecell
