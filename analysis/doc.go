// Package analysis measures brake stops and applies UTP WAG Annex S to them. It is pure: it
// touches no file, clock or network.
//
// [Measure] finds the stops in a recording. [Evaluate] turns a campaign's runs into verdicts.
// To check the code against the standard, read:
//
//	S.1.3, Table S1   lambda.go, load.go
//	S.1.3.1.2         programme.go
//	S.1.3.1 a–d       p10.go
//	S.3.1.2           accept.go
//	S.3.2.1           run.go
//	S.3.2.2           mean.go
package analysis
