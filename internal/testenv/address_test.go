package testenv

import (
	"net"
	"testing"
)

func TestAnAddressStaysReservedWhileNothingListens(t *testing.T) {
	first, second := reservedAddress(t), reservedAddress(t)
	if first == second {
		t.Fatalf("%s was given twice", first)
	}
	for _, address := range []string{first, second} {
		listener, err := net.Listen("tcp", address)
		if err != nil {
			t.Fatal(err)
		}
		_ = listener.Close()
	}
}
