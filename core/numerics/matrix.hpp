#pragma once

#include <span>
#include <vector>

namespace sojourn {

/// A dense matrix, row after row. It keeps Eigen out of the headers; Eigen does its products.
class Matrix {
public:
    Matrix() = default;
    Matrix(int rows, int columns) : rows_(rows), columns_(columns), values_(static_cast<std::size_t>(rows) * columns) {}
    static Matrix identity(int size);

    [[nodiscard]] int rows() const { return rows_; }
    [[nodiscard]] int columns() const { return columns_; }
    double& operator()(int row, int column) { return values_[offset(row) + column]; }
    double operator()(int row, int column) const { return values_[offset(row) + column]; }
    [[nodiscard]] std::span<double> row(int row) {
        return {values_.data() + offset(row), static_cast<std::size_t>(columns_)};
    }
    [[nodiscard]] std::span<const double> row(int row) const {
        return {values_.data() + offset(row), static_cast<std::size_t>(columns_)};
    }
    [[nodiscard]] std::span<double> values() { return values_; }
    [[nodiscard]] std::span<const double> values() const { return values_; }

    /// Adds `factor` times a matrix of the same size.
    void add(const Matrix& other, double factor = 1);
    /// Scales each row to sum to `total`.
    void normaliseRows(double total = 1);

    bool operator==(const Matrix&) const = default;

private:
    [[nodiscard]] std::size_t offset(int row) const { return static_cast<std::size_t>(row) * columns_; }

    int rows_ = 0;
    int columns_ = 0;
    std::vector<double> values_;
};

Matrix operator*(const Matrix& left, const Matrix& right);
/// A row vector times a matrix, and a matrix times a column vector.
std::vector<double> operator*(std::span<const double> row, const Matrix& matrix);
std::vector<double> operator*(const Matrix& matrix, std::span<const double> column);
double dot(std::span<const double> first, std::span<const double> second);
/// Throws an Error if the matrix is singular.
Matrix inverse(const Matrix& matrix);

} // namespace sojourn
