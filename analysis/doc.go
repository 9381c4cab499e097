// Package analysis measures brake stops and applies UTP WAG Annex S to them. It is pure: it
// touches no file, clock or network.
//
// [Measure] finds the stops in a recording. [Evaluate] turns a campaign's runs into verdicts.
// To check the code against the standard, read:
//
//	S.1.2.1           kfactor.go
//	S.1.2.2           predetermine.go
//	S.1.3, Table S1   lambda.go, load.go
//	S.1.3.1.2         programme.go
//	S.1.3.1 a–d       p10.go
//	S.3.1.2           accept.go
//	S.3.2.1           run.go
//	S.3.2.2           mean.go
//	S.4.1, S.4.2      predict.go
//
// and against the requirements:
//
//	TSI WAG Table C.3, SAM F005 Table 4   limits_wagon.go
//	SAM F005 Table 2, 7.1.2               limits_locomotive.go
//	SAM F005 Tables 9 to 11               limits_unit.go
//	SAM F005 Tables A2-1, A2-2            limits_hauled.go
//	SAM F005 5.2.2                        performance.go, jerk.go
//	SAM F005 Annex 1                      coefficient.go
//	SAM F005 Annex 3                      overrun.go
package analysis
