#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

namespace sojourn {

/// Bytes that copies share.
class SharedBytes {
public:
    SharedBytes() = default;
    explicit SharedBytes(std::string bytes);

    [[nodiscard]] std::string_view view() const;
    [[nodiscard]] bool empty() const { return view().empty(); }
    /// CRC-32, worked out once for all the copies.
    [[nodiscard]] std::uint32_t checksum() const;
    bool operator==(const SharedBytes& other) const { return content_ == other.content_ || view() == other.view(); }

private:
    struct Content;
    std::shared_ptr<Content> content_;
};

} // namespace sojourn
