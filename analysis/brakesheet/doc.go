// Package brakesheet shows what a braked mass is worth in a French train. Its tables are second-hand, from a
// handbook's account of EPSF's RC A-B 7a no. 1, and it is not for operating a train. Its quantities are those of
// package analysis.
package brakesheet
