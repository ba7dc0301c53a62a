// Package buck2 tests the Buck2 rules: always under the model, and under Buck2
// itself where that is on the PATH.
package buck2
