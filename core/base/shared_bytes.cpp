#include "core/base/shared_bytes.hpp"

#include <boost/crc.hpp>

#include <mutex>

namespace sojourn {

struct SharedBytes::Content {
    std::string bytes;
    std::once_flag summed;
    boost::crc_32_type sum;
};

SharedBytes::SharedBytes(std::string bytes) : content_(std::make_shared<Content>()) {
    content_->bytes = std::move(bytes);
}

std::string_view SharedBytes::view() const {
    return content_ ? content_->bytes : std::string_view();
}

std::uint32_t SharedBytes::checksum() const {
    if (!content_) {
        return 0;
    }
    std::call_once(content_->summed,
                   [&] { content_->sum.process_bytes(content_->bytes.data(), content_->bytes.size()); });
    return content_->sum.checksum();
}

} // namespace sojourn
