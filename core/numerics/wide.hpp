#pragma once

#include <algorithm>
#include <cmath>

namespace sojourn {

/// A number with the digits of a double and a range without practical limit. The chance of crossing a
/// long chain against its drift can be 1e-30000, and still decide where the asset spends its time.
class Wide {
public:
    Wide() = default;
    Wide(double value) : digits_(value), scale_(0) { settle(); }

    /// 0 or infinite beyond the range of a double.
    explicit operator double() const { return std::ldexp(digits_, std::clamp(scale_, -4, 4) * 512); }

    Wide& operator+=(const Wide& other) {
        if (scale_ == other.scale_) {
            digits_ += other.digits_;
        } else if (scale_ > other.scale_) {
            digits_ += scale_ == other.scale_ + 1 ? other.digits_ * down : 0;
        } else {
            digits_ = other.digits_ + (scale_ + 1 == other.scale_ ? digits_ * down : 0);
            scale_ = other.scale_;
        }
        settle();
        return *this;
    }
    friend Wide operator+(Wide first, const Wide& second) { return first += second; }
    friend Wide operator*(const Wide& first, const Wide& second) {
        return {first.digits_ * second.digits_, first.scale_ + second.scale_};
    }
    friend Wide operator/(const Wide& first, const Wide& second) {
        return {first.digits_ / second.digits_, first.scale_ - second.scale_};
    }
    /// For numbers that are not negative.
    friend bool operator>(const Wide& first, const Wide& second) {
        return first.scale_ == second.scale_ ? first.digits_ > second.digits_ : first.scale_ > second.scale_;
    }
    friend double log(const Wide& number) { return std::log(number.digits_) + number.scale_ * std::log(up); }

private:
    static constexpr double up = 0x1p512;
    static constexpr double down = 0x1p-512;
    static constexpr int scaleOfZero = -(1 << 29);

    Wide(double digits, int scale) : digits_(digits), scale_(scale) { settle(); }

    void settle() {
        if (const double size = std::abs(digits_); size >= 0x1p-256 && size < 0x1p256) [[likely]] {
            return;
        }
        if (digits_ == 0 || !std::isfinite(digits_)) {
            scale_ = digits_ == 0 ? scaleOfZero : -scaleOfZero;
            return;
        }
        for (; std::abs(digits_) < 0x1p-256; --scale_) {
            digits_ *= up;
        }
        for (; std::abs(digits_) >= 0x1p256; ++scale_) {
            digits_ *= down;
        }
    }

    /// The number is digits_ · 2^(512 · scale_), with digits_ from 2^−256 up to 2^256.
    double digits_ = 0;
    int scale_ = scaleOfZero;
};

} // namespace sojourn
