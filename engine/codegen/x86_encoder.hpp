// Spells instructions in AVX2 or AVX-512, through Xbyak.
#pragma once

#include <xbyak/xbyak.h>

#include <algorithm>
#include <cstring>

#include "codegen/bases.hpp"
#include "codegen/routine.hpp"

namespace kindling {

// The routine is called as (arrays, scratch, constants), by the System V convention. A mask is a
// vector of all ones or zeros in both sets, so that there is one kind of register to allocate.
class X86Encoder final : public Xbyak::CodeGenerator {
 public:
  X86Encoder(std::span<std::byte> memory, const Program& program, Format format)
      : CodeGenerator(memory.size(), memory.data()),
        format_(format),
        bases_(program, pointers_.size(),
               is_avx512() ? 128 : 128 / static_cast<int>(format.bytes())) {
    endbr64();
    for (std::size_t k = first_saved; k < pointers_.size(); ++k) push(pointers_[k]);
    push(rsi);
    push(rdx);
    for (const Instruction& instruction : program.instructions) compute(instruction);
    add(rsp, 2 * sizeof(void*));
    for (std::size_t k = pointers_.size(); k-- > first_saved;) pop(pointers_[k]);
    vzeroupper();
    ret();
  }

  void write_constants(std::byte* place, std::span<const std::uint64_t> constants) const {
    const std::size_t copies = is_avx512() ? 1 : format_.lanes();
    for (const std::uint64_t bits : constants) {
      for (std::size_t k = 0; k < copies; ++k)
        std::memcpy(place + k * format_.number_bytes(), &bits, format_.number_bytes());
      place += stride(Address::constants);
    }
  }

 private:
  using Vector = Xbyak::Xmm;  // of any width

  static constexpr std::size_t first_saved = 8;  // among the pointers

  void move(int to, const Place& from) {
    if (from.reg) return vmovaps(vector(to), vector(*from.reg));
    const Xbyak::Address source = ptr[locate(from.address)];
    if (!is_spread(from.address)) return vmovups(vector(to), source);
    if (is_float()) return vbroadcastss(vector(to), source);
    format_.kind.is_narrow ? vmovddup(vector(to), source) : vbroadcastsd(Xbyak::Zmm(to), source);
  }

  void compute(const Instruction& instruction) {
    if (instruction.op == Op::load) return move(instruction.result, instruction.in[0]);
    if (instruction.op == Op::store)
      return vmovups(ptr[locate(instruction.in[1].address)], vector(*instruction.in[0].reg));
    if (instruction.op > Op::select) return fuse(instruction);
    const Vector result = vector(instruction.result);
    const Vector first = vector(*instruction.in[0].reg);
    if (instruction.op < Op::add) return unary(instruction.op, result, first, instruction.count);
    with_operand(instruction.in[1], [&](const Xbyak::Operand& second) {
      instruction.op == Op::select ? blend(result, first, second, vector(*instruction.in[2].reg))
                                   : binary(instruction.op, result, first, second);
    });
  }

  [[nodiscard]] bool is_avx512() const { return format_.is_avx512(); }
  [[nodiscard]] bool is_float() const { return format_.kind.is_float; }
  [[nodiscard]] Vector vector(int reg) const {
    const auto kind = format_.kind.is_narrow ? Vector::XMM
                      : is_avx512()          ? Vector::ZMM
                                             : Vector::YMM;
    return Vector(reg, kind, static_cast<int>(8 * format_.bytes()));
  }
  [[nodiscard]] int stride(std::uint32_t array) const {
    return static_cast<int>(is_spread({array}) ? format_.number_bytes() : format_.bytes());
  }
  // AVX-512 spreads a constant over the lanes as it reads it.
  [[nodiscard]] bool is_spread(Address address) const {
    return is_avx512() && address.array == Address::constants;
  }

  Xbyak::RegExp locate(Address address) {
    const int stride = this->stride(address.array);
    auto [reg, before] = bases_.next();
    const Bases::Base& base = bases_[reg];
    if (before.array != base.array) {
      mov(pointers_[reg], ptr[base.array == Address::constants ? Xbyak::RegExp(rsp)
                              : base.array == Address::scratch ? rsp + sizeof(void*)
                                                               : rdi + base.array * sizeof(void*)]);
      before.index = 0;
    }
    if (base.index != before.index) add(pointers_[reg], (base.index - before.index) * stride);
    return pointers_[reg] + std::ptrdiff_t{static_cast<int>(address.index) - base.index} * stride;
  }

  template <class Action>
  void with_operand(const Place& place, Action action) {
    if (place.reg) return action(vector(*place.reg));
    action((is_spread(place.address) ? ptr_b : ptr)[locate(place.address)]);
  }

  void unary(Op op, const Vector& result, const Vector& a, int count) {
    constexpr std::uint8_t down_quietly = 9;
    const auto bits = static_cast<std::uint8_t>(count);
    switch (op) {
      case Op::sqrt: return is_float() ? vsqrtps(result, a) : vsqrtpd(result, a);
      case Op::shift_left: return is_float() ? vpslld(result, a, bits) : vpsllq(result, a, bits);
      case Op::shift_right: return is_float() ? vpsrld(result, a, bits) : vpsrlq(result, a, bits);
      default:
        if (is_avx512())
          return is_float() ? vrndscaleps(result, a, down_quietly)
                            : vrndscalepd(result, a, down_quietly);
        return is_float() ? vroundps(result, a, down_quietly) : vroundpd(result, a, down_quietly);
    }
  }

  void binary(Op op, const Vector& result, const Vector& a, const Xbyak::Operand& b) {
    switch (op) {
      case Op::add: return is_float() ? vaddps(result, a, b) : vaddpd(result, a, b);
      case Op::multiply: return is_float() ? vmulps(result, a, b) : vmulpd(result, a, b);
      case Op::bit_and: return is_float() ? vandps(result, a, b) : vandpd(result, a, b);
      case Op::bit_or: return is_float() ? vorps(result, a, b) : vorpd(result, a, b);
      case Op::bit_xor: return is_float() ? vxorps(result, a, b) : vxorpd(result, a, b);
      case Op::add_bits: return is_float() ? vpaddd(result, a, b) : vpaddq(result, a, b);
      case Op::subtract: return is_float() ? vsubps(result, a, b) : vsubpd(result, a, b);
      case Op::divide: return is_float() ? vdivps(result, a, b) : vdivpd(result, a, b);
      case Op::min: return is_float() ? vminps(result, a, b) : vminpd(result, a, b);
      case Op::max: return is_float() ? vmaxps(result, a, b) : vmaxpd(result, a, b);
      case Op::subtract_bits: return is_float() ? vpsubd(result, a, b) : vpsubq(result, a, b);
      case Op::scale: return is_float() ? vscalefps(result, a, b) : vscalefpd(result, a, b);
      default: return compare(op, result, a, b);
    }
  }

  void compare(Op op, const Vector& result, const Vector& a, const Xbyak::Operand& b) {
    // The ordered, quiet predicates.
    const std::uint8_t predicate = op == Op::equal ? 0x00 : op == Op::less ? 0x11 : 0x12;
    if (!is_avx512())
      return is_float() ? vcmpps(result, a, b, predicate) : vcmppd(result, a, b, predicate);
    is_float() ? vcmpps(k1, a, b, predicate) : vcmppd(k1, a, b, predicate);
    is_float() ? vpmovm2d(result, k1) : vpmovm2q(result, k1);
  }

  void blend(const Vector& result, const Vector& no, const Xbyak::Operand& yes,
             const Vector& mask) {
    if (!is_avx512())
      return is_float() ? vblendvps(result, no, yes, mask) : vblendvpd(result, no, yes, mask);
    is_float() ? vpmovd2m(k1, mask) : vpmovq2m(k1, mask);
    is_float() ? vblendmps(result | k1, no, yes) : vblendmpd(result | k1, no, yes);
  }

  // The digits of a form name the operands of x y + z, of which the first is the result's register.
  void fuse(const Instruction& instruction) {
    using Emit =
        void (CodeGenerator::*)(const Xbyak::Xmm&, const Xbyak::Xmm&, const Xbyak::Operand&);
    using G = CodeGenerator;
    static constexpr std::array<Emit, 18> forms{
        &G::vfmadd231pd,  &G::vfmadd213pd,  &G::vfmadd132pd,  &G::vfmsub231pd,  &G::vfmsub213pd,
        &G::vfmsub132pd,  &G::vfnmadd231pd, &G::vfnmadd213pd, &G::vfnmadd132pd, &G::vfmadd231ps,
        &G::vfmadd213ps,  &G::vfmadd132ps,  &G::vfmsub231ps,  &G::vfmsub213ps,  &G::vfmsub132ps,
        &G::vfnmadd231ps, &G::vfnmadd213ps, &G::vfnmadd132ps};
    const int kind = static_cast<int>(instruction.op) - static_cast<int>(Op::multiply_add);
    const auto emit = [&](int form, const Place& second, const Place& third) {
      const Emit spell = forms[(is_float() ? 9 : 0) + 3 * kind + form];
      with_operand(third, [&](const Xbyak::Operand& last) {
        (this->*spell)(vector(instruction.result), vector(*second.reg), last);
      });
    };
    const auto& [x, y, z] = instruction.in;
    if (z.reg == instruction.result) return x.reg ? emit(0, x, y) : emit(0, y, x);
    const Place& other = x.reg == instruction.result ? y : x;
    other.reg ? emit(1, other, z) : emit(2, z, other);
  }

  const std::array<Xbyak::Reg64, 14> pointers_{rax, rcx, rdx, rsi, r8,  r9,  r10,
                                               r11, rbx, rbp, r13, r14, r15, r12};
  Format format_;
  Bases bases_;
};

}  // namespace kindling
