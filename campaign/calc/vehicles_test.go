package calc

import (
	"testing"

	"github.com/xuri/excelize/v2"
)

const trainHeader = "vehicle,mass_t,braked_mass_t,braked_v_t,braked_ve_t,braked_m_t\n"

// plainTrain weighs 249.5 t, and has 203.5 t of braked mass as an ME100.
const plainTrain = trainHeader + "BB 22200,90,,66,107,65\nA,68.5,48.5,,,\nB,23,0,,,\nC,68,48,,,\n"

func trainOf(table string) Request {
	r := request("train", "category=me100 length_m=100")
	r.Table, r.TableName = []byte(table), "train.csv"
	return r
}

func workbook(t *testing.T) string {
	t.Helper()
	f := excelize.NewFile()
	for cell, row := range map[string][]any{
		"A1": {"Zug 4711"},
		"A3": {"Fahrzeug", "Gewicht [t]", "Bremsgewicht [t]", "V", "V+E", "M"},
		"A4": {"BB 22200", 90, nil, 66, 107, 65}, "A5": {"A", 68.5, 48.5}, "A6": {"B", 23, 0}, "A7": {"C", 68, 48},
		"A8": {"Summe", 249.5},
	} {
		if err := f.SetSheetRow("Sheet1", cell, &row); err != nil {
			t.Fatal(err)
		}
	}
	data, err := f.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return data.String()
}

func TestATrainReadsAlikeHoweverItWasSaved(t *testing.T) {
	for name, table := range map[string]string{
		"plain":      plainTrain,
		"a workbook": workbook(t),
		"French, in Windows-1252": "Train 4711\r\nV\xe9hicule;Masse (t);Masse frein\xe9e (t);Masse frein\xe9e V;" +
			"Masse frein\xe9e V + E;Masse frein\xe9e M;Frein isol\xe9\r\nBB 22200;90;;66;107;65;\r\nA;68,5;48,5;;;;non\r\n" +
			"B;23;22;;;;oui\r\nC;68;48;;;;\r\nTotal;249,5;203,5;;;;\r\n",
		"German, with tabs": "Nr.\tWagen\tMasse in t\tBremsgewicht P\tBremsgewicht V+E\tausgeschaltet\n" +
			"1\tLok\t90\t\t107\n2\tWagen\t68,5 t\t48,5\n3\tWagen\t23\t\t\tx\n4\tWagen\t68\t48\nGesamt\t\t249,5\n",
		"zeros for no marking": trainHeader + "L,90,0,66,107,65\nA,68.5,48.5,0,0,0\nB,23,0,-,-,-\nTotal 3,68,48,0,0,0\n",
		"a row of units": "vehicle,mass,brake weight,V+E\n,kg,t,t\n" +
			"L,90000,,107\nA,68500,48.5,\nB,23000,0,\nC,68000,48,\n",
		"a sum with no name": plainTrain + ",249.5,96.5,,,\nChecked by the yard on Monday\n",
		"a count, and devices": "vehicle,count,mass_t,braked_mass_t,empty_braked_t,changeover_t,variable_load,braked_v_t\n" +
			"L,,90,,,,,107\nA,2,40,56,24,47,,\nB,,48.5,58,,,yes,\nC,1,31,0,,,,\n",
	} {
		a, err := Run(trainOf(table))
		if err != nil || datum(a, "mass_t") != 249.5 || datum(a, "braked_mass_t") != 203.5 {
			t.Errorf("%s: %g t, braked %g t, %v", name, datum(a, "mass_t"), datum(a, "braked_mass_t"), err)
		}
	}
}

func TestWhatIsNotReadIsSaid(t *testing.T) {
	for want, table := range map[string]string{
		`not used: "L (m)", "Brake"`:       "vehicle,mass_t,braked_mass_t,L (m),Brake\nA,68,48,19.7,K\n",
		"line 6: the total of 317.5 t is":  plainTrain + "Total,317.5,,,,\n",
		"no vehicle has a locomotive's":    trainHeader + "A,68,48,,,\n",
		"its braked mass of 66 t is not u": trainHeader + "L,90,66,66,107,65\nA,68,48,,,\n",
	} {
		if a := answer(t, trainOf(table)); !says(a, want) {
			t.Errorf("%q is not among %v", want, a.Findings)
		}
	}
}

func TestABadCellNamesItsLine(t *testing.T) {
	const plain = "vehicle,mass_t,braked_mass_t,"
	for want, table := range map[string]string{
		`train.csv line 6: mass_t is "6 8"`:              plainTrain + "D,6 8,48,,,\n",
		"line 6: braked_mass_t is missing":               plainTrain + "D,68,,,,\n",
		"line 6: braked_mass_t is -48; expected 0 to":    plainTrain + "D,68,-48,,,\n",
		"line 6: mass_t is 68000; expected 1 to":         plainTrain + "D,68000,48,,,\n",
		`line 6: "Sgns 60 ft" has no mass_t`:             plainTrain + "Sgns 60 ft\nD,68,48,,,\n",
		`line 6: "Sgns 60 ft (the red one)" has no`:      plainTrain + "Sgns 60 ft (the red one),,,,,\nD,68,48,,,\n",
		"line 6: the vehicle has no name":                plainTrain + ",68,48,,,\n",
		"line 6: the row has 7 cells":                    plainTrain + "D,68,5,48,5,,1\n",
		`line 2: braked_ve_t is "?"`:                     trainHeader + "L,90,,66,?,65\nA,68,48,,,\n",
		"line 2: braked_m_t is missing":                  trainHeader + "L,90,,66,107,\nA,900,700,,,\n",
		`line 2: isolated is "maybe"`:                    plain + "isolated\nA,68,48,maybe\n",
		`line 2: count is "2.5"`:                         plain + "count\nA,68,48,2.5\n",
		"line 2: the train has more than":                plain + "count\nA,68,48,99999999999\n",
		"line 2: empty_braked_t is missing":              plain + "changeover_t\nA,68,48,47\n",
		`line 2: column 4 ("remark") says "brake isolat`: plain + "remark\nA,68,48,brake isolated\n",
		"line 1: column 4 (\"isolatd\") may be meant":    plain + "isolatd\nA,68,48,yes\n",
		"line 1: there is no mass_t":                     "vehicle,mass (lb),braked_mass_t\nA,68,48\n",
		"line 1: there is no hauled vehicle":             trainHeader + "L,90,,66,107,65\n",
	} {
		refused(t, trainOf(table), want)
	}
}
