#include "core/numerics/matrix.hpp"

#include "core/base/error.hpp"

#include <Eigen/Core>
#include <Eigen/LU>

#include <numeric>

namespace sojourn {
namespace {

using Dense = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

Eigen::Map<Dense> view(Matrix& matrix) {
    return {matrix.values().data(), matrix.rows(), matrix.columns()};
}

Eigen::Map<const Dense> view(const Matrix& matrix) {
    return {matrix.values().data(), matrix.rows(), matrix.columns()};
}

} // namespace

Matrix Matrix::identity(int size) {
    Matrix matrix(size, size);
    view(matrix).setIdentity();
    return matrix;
}

void Matrix::add(const Matrix& other, double factor) {
    view(*this) += factor * view(other);
}

void Matrix::normaliseRows(double total) {
    for (int i = 0; i < rows_; ++i) {
        view(*this).row(i) *= total / view(*this).row(i).sum();
    }
}

Matrix operator*(const Matrix& left, const Matrix& right) {
    Matrix product(left.rows(), right.columns());
    view(product).noalias() = view(left) * view(right);
    return product;
}

std::vector<double> operator*(std::span<const double> row, const Matrix& matrix) {
    std::vector<double> product(matrix.columns());
    Eigen::Map<Eigen::RowVectorXd>(product.data(), matrix.columns()).noalias() =
        Eigen::Map<const Eigen::RowVectorXd>(row.data(), matrix.rows()) * view(matrix);
    return product;
}

std::vector<double> operator*(const Matrix& matrix, std::span<const double> column) {
    std::vector<double> product(matrix.rows());
    Eigen::Map<Eigen::VectorXd>(product.data(), matrix.rows()).noalias() =
        view(matrix) * Eigen::Map<const Eigen::VectorXd>(column.data(), matrix.columns());
    return product;
}

double dot(std::span<const double> first, std::span<const double> second) {
    return std::inner_product(first.begin(), first.end(), second.begin(), 0.0);
}

Matrix inverse(const Matrix& matrix) {
    Matrix result(matrix.rows(), matrix.columns());
    view(result) = Eigen::PartialPivLU<Dense>(view(matrix)).inverse();
    if (!view(result).allFinite()) {
        throw Error::numerical({}, "A system of equations in this model has no single solution.",
                               "Look for rates that differ by hundreds of orders of magnitude.");
    }
    return result;
}

} // namespace sojourn
