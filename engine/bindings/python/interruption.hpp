// Lets Ctrl-C and the caller's progress function end a call that runs without the GIL.
#pragma once

#include <kindling/error.hpp>
#include <kindling/status.hpp>

#include <chrono>
#include <exception>
#include <utility>

#include "bindings/python/module.hpp"

namespace kindling::python {

class Interruption {
 public:
  // It looks only now and then, since that takes the GIL.
  bool may_go_on(std::size_t cells_begun) {
    const auto now = std::chrono::steady_clock::now();
    if (stopped_ || now < next_look_) return !stopped_;
    next_look_ = now + std::chrono::milliseconds(50);
    const py::gil_scoped_acquire gil;
    try {
      if (PyErr_CheckSignals() != 0) throw py::error_already_set();
      stopped_ = !progress_.is_none() && is_refusal(progress_(cells_begun));
    } catch (...) {
      raised_ = std::current_exception();
      stopped_ = true;
    }
    return !stopped_;
  }

  // What was raised meanwhile is raised once the call has left each cell in order.
  template <class Call>
  Statistics without_gil(py::handle progress, Call call) {
    progress_ = progress;
    stopped_ = false;
    raised_ = nullptr;
    if (!progress.is_none()) next_look_ = {};
    Statistics statistics;
    try {
      const py::gil_scoped_release release;
      statistics = call();
    } catch (const Error&) {
      if (!raised_) throw;
    }
    if (raised_) std::rethrow_exception(std::exchange(raised_, nullptr));
    return statistics;
  }

 private:
  // A function that only reports returns None.
  static bool is_refusal(const py::object& answer) {
    return !answer.is_none() && !py::bool_(answer);
  }

  py::handle progress_;
  std::chrono::steady_clock::time_point next_look_;
  bool stopped_ = false;
  std::exception_ptr raised_;
};

}  // namespace kindling::python
