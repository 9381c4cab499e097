package analysis

import "strconv"

// decimalsApart returns the usual number of decimals, or as many more as keep a value that misses its limit
// from being printed as equal to it.
func decimalsApart[T ~float64](value, limit T, usual int) int {
	const most = 9
	decimals := usual
	printed := func(x T) string { return strconv.FormatFloat(float64(x), 'f', decimals, 64) }
	for decimals < most && printed(value) == printed(limit) {
		decimals++
	}
	return decimals
}
