// Spells instructions in AVX2 or AVX-512, through Xbyak.
#pragma once

#include <xbyak/xbyak.h>

#include <algorithm>
#include <type_traits>

#include "codegen/registers.hpp"

namespace kindling {

// The routine is called as (arrays, scratch, constants), by the System V convention. A mask is a
// vector of all ones or zeros in both sets, so that there is one kind of register to allocate.
template <class Vector>
class X86Encoder final : public Encoder, public Xbyak::CodeGenerator {
 public:
  static constexpr bool is_wide = std::is_same_v<Vector, Xbyak::Zmm>;
  static constexpr std::size_t registers = is_wide ? 32 : 16;
  static constexpr std::size_t vector_bytes = is_wide ? 64 : 32;
  // AVX-512 spreads a constant over the lanes as it reads it.
  static constexpr std::size_t constant_bytes = is_wide ? sizeof(double) : vector_bytes;

  // The arrays are listed from the most used, since only so many have a register.
  X86Encoder(std::span<std::byte> memory, std::vector<std::uint32_t> arrays)
      : CodeGenerator(memory.size(), memory.data()), arrays_(std::move(arrays)) {
    arrays_.resize(std::min(arrays_.size(), bases_.size()));
    endbr64();
    for (std::size_t k = 0; k < arrays_.size(); ++k) {
      if (k >= first_saved) push(bases_[k]);
      mov(bases_[k], ptr[rdi + arrays_[k] * sizeof(void*)]);
    }
  }

  void finish() {
    for (std::size_t k = arrays_.size(); k-- > first_saved;) pop(bases_[k]);
    vzeroupper();
    ret();
  }

  void move(int to, const Place& from) override {
    if (from.reg) return vmovapd(Vector(to), Vector(*from.reg));
    const Xbyak::Address source = ptr[locate(from.address)];
    is_spread(from.address) ? vbroadcastsd(Vector(to), source) : vmovupd(Vector(to), source);
  }

  void store(Address to, int from) override { vmovupd(ptr[locate(to)], Vector(from)); }

  void compute(const Instruction& instruction) override {
    if (instruction.op > Op::select) return fuse(instruction);
    const Vector result(instruction.result);
    const Vector first(*instruction.in[0].reg);
    if (instruction.op < Op::add) return unary(instruction.op, result, first, instruction.count);
    with_operand(instruction.in[1], [&](const Xbyak::Operand& second) {
      instruction.op == Op::select ? blend(result, first, second, Vector(*instruction.in[2].reg))
                                   : binary(instruction.op, result, first, second);
    });
  }

 private:
  static constexpr std::size_t first_saved = 5;  // among the bases

  static bool is_spread(Address address) { return is_wide && address.array == Address::constants; }

  Xbyak::RegExp locate(Address address) {
    if (address.array == Address::constants) return rdx + address.index * constant_bytes;
    const std::size_t offset = address.index * vector_bytes;
    if (address.array == Address::scratch) return rsi + offset;
    const auto listed = std::ranges::find(arrays_, address.array);
    if (listed != arrays_.end()) return bases_[listed - arrays_.begin()] + offset;
    mov(rax, ptr[rdi + address.array * sizeof(void*)]);
    return rax + offset;
  }

  template <class Action>
  void with_operand(const Place& place, Action action) {
    if (place.reg) return action(Vector(*place.reg));
    action((is_spread(place.address) ? ptr_b : ptr)[locate(place.address)]);
  }

  void unary(Op op, const Vector& result, const Vector& a, int count) {
    constexpr std::uint8_t down_quietly = 9;
    if (op == Op::sqrt) return vsqrtpd(result, a);
    if (op == Op::floor)
      return is_wide ? vrndscalepd(result, a, down_quietly) : vroundpd(result, a, down_quietly);
    const auto bits = static_cast<std::uint8_t>(count);
    op == Op::shift_left ? vpsllq(result, a, bits) : vpsrlq(result, a, bits);
  }

  void binary(Op op, const Vector& result, const Vector& a, const Xbyak::Operand& b) {
    switch (op) {
      case Op::add: return vaddpd(result, a, b);
      case Op::multiply: return vmulpd(result, a, b);
      case Op::bit_and: return vandpd(result, a, b);
      case Op::bit_or: return vorpd(result, a, b);
      case Op::bit_xor: return vxorpd(result, a, b);
      case Op::add_bits: return vpaddq(result, a, b);
      case Op::subtract: return vsubpd(result, a, b);
      case Op::divide: return vdivpd(result, a, b);
      case Op::min: return vminpd(result, a, b);
      case Op::max: return vmaxpd(result, a, b);
      case Op::subtract_bits: return vpsubq(result, a, b);
      default: return compare(op, result, a, b);
    }
  }

  void compare(Op op, const Vector& result, const Vector& a, const Xbyak::Operand& b) {
    // The ordered, quiet predicates.
    const std::uint8_t predicate = op == Op::equal ? 0x00 : op == Op::less ? 0x11 : 0x12;
    if (!is_wide) return vcmppd(result, a, b, predicate);
    vcmppd(k1, a, b, predicate);
    vpmovm2q(result, k1);
  }

  void blend(const Vector& result, const Vector& no, const Xbyak::Operand& yes,
             const Vector& mask) {
    if (!is_wide) return vblendvpd(result, no, yes, mask);
    vpmovq2m(k1, mask);
    vblendmpd(result | k1, no, yes);
  }

  // The digits of a form name the operands of x y + z, of which the first is the result's register.
  void fuse(const Instruction& instruction) {
    using Emit =
        void (CodeGenerator::*)(const Xbyak::Xmm&, const Xbyak::Xmm&, const Xbyak::Operand&);
    using G = CodeGenerator;
    static constexpr std::array<Emit, 9> forms{
        &G::vfmadd231pd, &G::vfmadd213pd,  &G::vfmadd132pd,  &G::vfmsub231pd, &G::vfmsub213pd,
        &G::vfmsub132pd, &G::vfnmadd231pd, &G::vfnmadd213pd, &G::vfnmadd132pd};
    const int kind = static_cast<int>(instruction.op) - static_cast<int>(Op::multiply_add);
    const auto emit = [&](int form, const Place& second, const Place& third) {
      const Emit spell = forms[3 * kind + form];
      with_operand(third, [&](const Xbyak::Operand& last) {
        (this->*spell)(Vector(instruction.result), Vector(*second.reg), last);
      });
    };
    const auto& [x, y, z] = instruction.in;
    if (z.reg == instruction.result) return x.reg ? emit(0, x, y) : emit(0, y, x);
    const Place& other = x.reg == instruction.result ? y : x;
    other.reg ? emit(1, other, z) : emit(2, z, other);
  }

  const std::array<Xbyak::Reg64, 11> bases_{rcx, r8, r9, r10, r11, rbx, rbp, r12, r13, r14, r15};
  std::vector<std::uint32_t> arrays_;
};

}  // namespace kindling
