package words

import "testing"

func TestAGlossaryNamesKeysAndSparesUsersText(t *testing.T) {
	t.Parallel()
	glossary := Glossary{
		"[vehicle]": Verbatim("Vehicle"), "block_holders": Verbatim("100 % holders"),
		"cylinder_bar": Verbatim("Cylinder"), "decreasing": Verbatim("Down"),
	}
	english := Language{}.Glossed(glossary)
	for said, want := range map[Message]string{
		Say("under [vehicle] give block_holders, %d", 16):      "under “Vehicle” give “100 % holders”, 16",
		Say("%s is late", "cylinder_bar.2, cylinder_bar"):      "“Cylinder 2”, “Cylinder” is late",
		Say("record cylinder_bar. Or my_cylinder_bar"):         "record “Cylinder”. Or my_cylinder_bar",
		Say("the column %q", "cylinder_bar"):                   `the column "cylinder_bar"`,
		Say("%s; %s", "cylinder_bar looked odd", "decreasing"): "cylinder_bar looked odd; decreasing",
		Say("struck out: %s", Verbatim("cylinder_bar")):        "struck out: cylinder_bar",
	} {
		if got := english.Render(said); got != want {
			t.Errorf("got %s; want %s", got, want)
		}
	}
	german, _ := For("de")
	if got := german.Glossed(glossary).Textf("%s", "cylinder_bar"); got != "„Cylinder“" {
		t.Errorf("got %s; want German quotes", got)
	}
}
