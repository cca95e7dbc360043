// What both sides in C++ share. Each is called as: PROGRAM CALL MECH.yaml CELLS SECONDS
//
// CELLS holds raw doubles: T, P and the mass fractions of one cell after another. The program makes
// the call once, and again until SECONDS have passed. It prints its least time and the first cell's
// result.
#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

namespace calls {

inline constexpr double step_s = 1e-6;
inline constexpr double history_s = 0.01;
inline constexpr int history_rows = 100;
inline constexpr double residence_time_s = 0.01;
inline constexpr double rise_K = 400;

inline std::vector<double> read_numbers(const char* path) {
  std::vector<double> numbers(std::filesystem::file_size(path) / sizeof(double));
  std::ifstream(path, std::ios::binary)
      .read(reinterpret_cast<char*>(numbers.data()),
            static_cast<std::streamsize>(numbers.size() * sizeof(double)));
  return numbers;
}

template <class Call>
void report(double seconds, Call call) {
  using Clock = std::chrono::steady_clock;
  double least = HUGE_VAL;
  double result = 0;
  for (double spent = 0; spent <= seconds;) {
    const Clock::time_point start = Clock::now();
    result = call();
    const double taken = std::chrono::duration<double>(Clock::now() - start).count();
    least = std::min(least, taken);
    spent += taken + 1e-6;
  }
  std::printf("%.4g %.9g\n", least, result);
}

}  // namespace calls
