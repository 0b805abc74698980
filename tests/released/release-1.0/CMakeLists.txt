cmake_minimum_required(VERSION 3.20)
project(shop_front LANGUAGES CXX)

find_package(slatwright 1.0 REQUIRED)
add_executable(shop_front main.cpp)
target_link_libraries(shop_front PRIVATE slatwright::slatwright)
