# A project of its own, which finds the installed package.
cmake_minimum_required(VERSION 3.25)
project(client C)
find_package(queuecell 1.0 REQUIRED)
add_executable(client client.c)
target_link_libraries(client PRIVATE queuecell::queuecell m)
