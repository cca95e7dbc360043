#include "text/output_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>
#include <kindling/error.hpp>

#include <array>
#include <cerrno>
#include <chrono>
#include <fstream>
#include <utility>

namespace kindling {
namespace {

namespace fs = std::filesystem;

constexpr mode_t usual_permissions = 0666;  // less the umask
constexpr int most_links_followed = 40;

bool is_standard_output(const fs::path& path) { return path == "-" || path == "/dev/stdout"; }

// An open descriptor may lead to a regular file, but its owner expects it to be appended to.
bool names_stream(const fs::path& path) {
  std::error_code ignored;
  return is_standard_output(path) || path == "/dev/stderr" || path.parent_path() == "/dev/fd" ||
         path.native().starts_with("/proc/") || fs::is_other(path, ignored);
}

// Also where the last link leads to no file yet.
fs::path follow_links(fs::path path) {
  std::error_code ignored;
  for (int i = 0; i < most_links_followed && fs::is_symlink(path, ignored); ++i) {
    path = path.parent_path() / fs::read_symlink(path, ignored);
  }
  return path.has_parent_path() ? path : "." / path;
}

fs::path unique_name_beside(const fs::path& target) {
  const auto ticks = std::chrono::steady_clock::now().time_since_epoch().count();
  return target.parent_path() / fmt::format(".kindling-{}-{:x}.partial", getpid(), ticks);
}

// A file without a name leaves nothing behind even when the process is killed. -1 where the
// system has no such files.
int open_unnamed([[maybe_unused]] const fs::path& folder) {
#ifdef O_TMPFILE
  if (access("/proc/self/fd", X_OK) == 0) {
    return open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, usual_permissions);
  }
#endif
  return -1;
}

}  // namespace

OutputFile::OutputFile(const fs::path& path, std::ostream& standard_output)
    : path_(path), standard_output_(standard_output) {
  std::error_code ignored;
  if (!is_standard_output(path)) {
    errno = path.empty() ? ENOENT : EISDIR;
    if (!path.has_filename() || fs::is_directory(path, ignored)) fail();
    if (access(path.c_str(), W_OK) != 0 && errno != ENOENT) fail();
  }
  if (names_stream(path)) {
    draft_ = std::tmpfile();
  } else {
    target_ = follow_links(path);
    open_draft_beside_target();
  }
  if (draft_ == nullptr) fail();
}

OutputFile::~OutputFile() {
  if (draft_ != nullptr) std::fclose(draft_);
  if (!draft_path_.empty()) unlink(draft_path_.c_str());
}

void OutputFile::open_draft_beside_target() {
  int descriptor = open_unnamed(target_.parent_path());
  if (descriptor < 0) {
    draft_path_ = unique_name_beside(target_);
    descriptor =
        open(draft_path_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, usual_permissions);
  }
  if (descriptor < 0) fail();
  if (struct stat old{}; stat(target_.c_str(), &old) == 0) fchmod(descriptor, old.st_mode & 0777);
  draft_ = fdopen(descriptor, "wb");
}

void OutputFile::write(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), draft_) != text.size()) fail();
}

void OutputFile::protect(const fs::path& other) const {
  if (is_stream() || other.empty() || is_standard_output(other)) return;
  std::error_code ignored;
  if (!fs::equivalent(target_, other, ignored) &&
      fs::weakly_canonical(target_, ignored) !=
          fs::weakly_canonical(follow_links(other), ignored)) {
    return;
  }
  throw Error(path_.string() +
              ": the file is in use for something else, so kindling will not overwrite it");
}

void OutputFile::prepare() {
  if (std::exchange(is_prepared_, true)) return;
  if (std::fflush(draft_) != 0) fail();
  if (is_standard_output(path_)) return copy_draft_to(standard_output_);
  if (is_stream()) {
    std::ofstream stream(path_, std::ios::binary | std::ios::app);
    return copy_draft_to(stream);
  }
  // A network file system may report a full disk no sooner than this.
  if (fsync(fileno(draft_)) != 0 && errno != EINVAL) fail();
  if (draft_path_.empty()) {
    const std::string source = fmt::format("/proc/self/fd/{}", fileno(draft_));
    const fs::path name = unique_name_beside(target_);
    if (linkat(AT_FDCWD, source.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) != 0) fail();
    draft_path_ = name;
  }
}

void OutputFile::commit() {
  prepare();
  if (!is_stream() && std::rename(draft_path_.c_str(), target_.c_str()) != 0) fail();
  draft_path_.clear();
}

void OutputFile::copy_draft_to(std::ostream& stream) {
  std::rewind(draft_);
  std::array<char, 65536> piece{};
  while (const std::size_t size = std::fread(piece.data(), 1, piece.size(), draft_)) {
    if (!stream.write(piece.data(), static_cast<std::streamsize>(size))) fail();
  }
  if (std::ferror(draft_) != 0 || !stream.flush()) fail();
}

void OutputFile::fail() const {
  const std::string cause = std::generic_category().message(errno);
  throw Error(fmt::format("{}: cannot write the file: {}", path_.string(), cause));
}

}  // namespace kindling
