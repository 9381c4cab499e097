package nmea

import "bytes"

// Sentences that hold the vehicle's own speed, and are not read: standard ones from any talker, and
// those of u-blox, Ashtech, Garmin and Quectel.
var (
	standardSpeeds    = []string{"RMA", "VBW", "VHW", "OSD"}
	proprietarySpeeds = []string{
		"PUBX,00", "PASHR,POS", "PASHR,VEL", "PGRMF", "PGRMV",
		"PQTMPVT", "PQTMVEL", "PQTMNAV", "PQTMGPS", "PQTMINS", "PQTMDRPVA",
	}
)

// unreadSpeed returns the name of such a sentence, and is empty for any other.
func unreadSpeed(sentence []byte) string {
	names, from := standardSpeeds, len("$GP")
	if sentence[1] == 'P' {
		names, from = proprietarySpeeds, len("$")
	}
	for _, name := range names {
		rest, begins := bytes.CutPrefix(sentence[from:], []byte(name))
		if begins && bytes.HasPrefix(rest, []byte(",")) {
			return name
		}
	}
	return ""
}
