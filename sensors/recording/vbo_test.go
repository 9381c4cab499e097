package recording_test

import (
	"testing"

	"github.com/slipbrake/slipbrake/sensors"
)

// vboWith has the standard channels and then the added ones. Lists are parted by commas.
func vboWith(added, units, short, cells string) string {
	return replaced("File created on 19/05/2026 @ 10:14,,[header],satellites,time,latitude,longitude,velocity kmh,"+
		added+",,[channel units],"+units+",,[column names],sats time lat long velocity "+short+",,[data],"+
		"9 101400.0 +3000.6 +0090.3 80 "+cells+",9 101400.1 +3000.6 +0090.3 80 "+cells+",", ",", "\r\n")
}

func TestVBOUnitsStayWithTheirNames(t *testing.T) {
	// In each, the pipe is 500 kPa and the cylinder 3800 mbar.
	for name, content := range map[string]string{
		"empty line first":    vboWith("Flag,Pipe,Cyl", ",kPa,mbar", "Flag Pipe Cyl", "1 500 3800"),
		"empty line between":  vboWith("Pipe,Flag,Cyl", "kPa,,mbar", "Pipe Flag Cyl", "500 1 3800"),
		"empty lines last":    vboWith("Pipe,Cyl,Flag,Gear", "kPa,mbar,,", "Pipe Cyl Flag Gear", "500 3800 1 1"),
		"a blank in it":       vboWith("Pipe,Flag,Cyl", "kPa, ,mbar", "Pipe Flag Cyl", "500 1 3800"),
		"spare empty lines":   vboWith("heading,Batt,Pipe,Cyl", "V,kPa,mbar,,", "heading Batt Pipe Cyl", "0 12 500 3800"),
		"a line for all":      vboWith("Pipe,Cyl", ",s,,,km/h,kPa,mbar", "Pipe Cyl", "500 3800"),
		"standard in between": vboWith("Pipe,GPS_Sats,Cyl", "kPa,mbar", "Pipe GPS_Sats Cyl", "500 7 3800"),
		"standard last":       vboWith("Pipe,Cyl,solution type", "kPa,mbar", "Pipe Cyl sol", "500 3800 1"),
		"standard with a line": vboWith("Supply,Event 1 time,Pipe,Cyl,Flag", "bar,,kPa,mbar,",
			"Supply event-1 Pipe Cyl Flag", "8 0 500 3800 1"),
		"one spare line": vboWith("heading,Force,Pipe,Cyl,Supply", "kN,kPa,mbar,bar,",
			"heading Force Pipe Cyl Supply", "0 20 500 3800 8"),
		"a spare line and (null)": vboWith("heading,Gear,Pipe,Cyl,Supply", "(null),kPa,mbar,bar,",
			"heading Gear Pipe Cyl Supply", "0 1 500 3800 8"),
		"a spare line and a speed": vboWith("Wheel speed,Pipe,Cyl,Supply", "km/h,kPa,mbar,bar,",
			"Wheel_speed Pipe Cyl Supply", "80 500 3800 8"),
		"unit in a name":   vboWith("Pipe kPa,Cyl", "mbar", "Pipe Cyl", "500 3800"),
		"in brackets":      vboWith("Pipe,Cyl", "[kPa],[mbar]", "Pipe Cyl", "500 3800"),
		"another order":    vboWith("Pipe,Cyl", "kPa,mbar", "Cyl Pipe", "3800 500"),
		"one not recorded": vboWith("Supply,Pipe,Cyl", "bar,kPa,mbar", "Pipe Cyl", "500 3800"),
		"double spaced":    replaced(vboWith("Pipe,Cyl", "kPa,mbar", "Pipe Cyl", "500 3800"), "\r\n", "\n\n"),
	} {
		t.Run(name, func(t *testing.T) {
			r := mustRead(t, content)
			allNear(t, "pipe", signal(t, r, sensors.Pipe).Values, []float64{5, 5}, 1e-9)
			allNear(t, "cylinder", signal(t, r, sensors.Cylinder).Values, []float64{3.8, 3.8}, 1e-9)
		})
	}
}

func TestVBOChannelsKeepTheirExportedNames(t *testing.T) {
	for name, content := range map[string]string{
		"supply_bar": vboWith("Supply,Pipe", "bar,kPa", "Supply Pipe", "8 500"),
		"supply":     vboWith("Supply,GPS_Sats,Pipe", "bar,kPa", "Supply GPS_Sats Pipe", "8 7 500"),
	} {
		allNear(t, name, signal(t, mustRead(t, content), name).Values, []float64{8, 8}, 0)
		mapped := mustRead(t, content, "cylinder_bar=Supply")
		allNear(t, name+" mapped", signal(t, mapped, sensors.Cylinder).Values, []float64{8, 8}, 0)
	}
}

func TestVBOUnitsInDoubtAreNotUsed(t *testing.T) {
	for _, units := range []string{"kPa,mbar", "bar,bar,kPa,mbar"} {
		content := vboWith("Pipe,Cyl,Flag", units, "Pipe Cyl Flag", "500 3800 1")
		wantRefusal(t, content, nil, "--map pipe_bar=6:bar", "--map cylinder_bar=7:bar")
	}
}

func TestPositionsAreInDegreesNorthAndEast(t *testing.T) {
	for name, content := range map[string]string{
		"vbo": vboWith("Pipe", "bar", "Pipe", "5"),
		"csv": "time_s,speed_kmh,Lat [°],Lon [°]\n0,80,50.01,-1.505\n1,80,0,0\n",
	} {
		r := mustRead(t, content)
		for _, deg := range signal(t, r, sensors.Latitude).Values {
			near(t, name+" latitude", deg, 50.01, 1e-9)
		}
		near(t, name+" longitude", signal(t, r, sensors.Longitude).Values[0], -1.505, 1e-9)
	}
}
