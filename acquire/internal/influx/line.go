package influx

import "strings"

var (
	// tagCleaner replaces what a tag cannot keep. A query must look for the tag as it leaves it.
	tagCleaner  = strings.NewReplacer(`\`, "/", "\n", " ", "\r", " ", "\t", " ")
	nameEscaper = strings.NewReplacer(",", `\,`, "=", `\=`, " ", `\ `)
	textEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", " ", "\r", " ")
)

func escapeName(name string) string { return nameEscaper.Replace(tagCleaner.Replace(name)) }

// head begins a line with its measurement, and tags given as key and value in turn.
func head(measurement string, tags ...string) string {
	for i := 0; i < len(tags); i += 2 {
		measurement += "," + tags[i] + "=" + escapeName(tags[i+1])
	}
	return measurement + " "
}

// fieldKey steers clear of the names that InfluxDB and the tags have taken.
func fieldKey(channel string) string {
	isTaken := channel == "time" || channel == "campaign" || channel == "logger" || channel == importTag
	if isTaken || channel[0] == '_' {
		channel = "channel_" + channel
	}
	return escapeName(channel)
}
