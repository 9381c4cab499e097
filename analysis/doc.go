// Package analysis measures brake stops and applies UTP WAG Annex S to them. It is pure: it
// touches no file, clock or network.
//
// [Measure] finds the stops in a recording. [Evaluate] turns a campaign's runs into a [Result], which
// holds every limit with its outcome. To check the code against Annex S, read:
//
//	S.1.2.1           braked mass from the factor k          kfactor.go, p10.go
//	S.1.2.2           braked mass predetermined              predetermine.go
//	S.1.3             the distance of a stop                 measure.go, internal/stop
//	S.1.3, Table S1   λ from the distance                    lambda.go
//	S.1.1, S.1.3, S.2 the braked mass, and the mass to mark  load.go
//	S.1.3.1 a         efficiency of the rigging              efficiency.go
//	S.1.3.1 b–d       correction for P10 blocks              p10.go
//	S.1.3.1.2         load states and speeds to test         programme.go, load.go
//	S.1.3.2           the speeds of faster wagons            programme.go, load.go
//	S.3.1.1, S.3.1.3  rail, and temperature of the wheels    conditions.go
//	S.3.1.2           number of tests, and the criteria      accept.go, next.go
//	S.3.2.1           correction and limits of each run      run.go, track.go
//	S.3.2.2           corrections of the mean                mean.go, filling.go
//	S.4.1, S.4.2      the distance by calculation            predict.go, description.go, prediction.go
//
// Against the requirements, which judge.go applies:
//
//	TSI WAG Table C.3, SAM F005 Table 4   wagons                  limits_wagon.go
//	SAM F005 Table 2, 7.1.2               locomotives             limits_locomotive.go
//	SAM F005 Tables 9 to 11               multiple units          limits_unit.go
//	SAM F005 Tables A2-1, A2-2            hauled trains           limits_hauled.go
//	SAM F005 4.2.1                        kinds of application    assign.go
//	SAM F005 5.2.2                        the figures judged      performance.go, internal/stop/jerk.go
//	SAM F005 A1.1                         tests on watered rail   train.go, accept.go
//	SAM F005 A1.2, A1.3                   coefficient A           coefficient.go
//	SAM F005 Annex 3                      chance of overrun       overrun.go
//
// And against the further names, which further.go lists. Some give [Information], which has no verdict:
//
//	TSI WAG 4.2.4.3.4                     slide protection        slide.go
//	TSI WAG Table C.3, the handbook       masses, a coach's λ     limits_mass.go
//	TSI WAG 4.2.4.3.3, SAM F005 5.3       thermal duty            thermal.go, thermal_stop.go
//	TSI WAG 4.2.4.3.2.2, SAM F005 9       holding at rest         holding.go
//	SAM F005 8.2.2.1, 5.2.2               isolated brakes         isolation.go
//	SAM F005 10.1                         ER1 to ER3              hazards.go
//	SAM F005 Table 7                      equipment               limits_equipment.go, limits_equipment_rows.go
//
// No clause says how to do these:
//
//	which series a stop belongs to    assign.go
//	whether two runs are one stop     likeness.go, fingerprint.go, repeat.go
//	measurement uncertainty           uncertainty.go, uncertainty_model.go, uncertainty_open.go
package analysis
