/* Stands for Windows' Explorer: it starts a program with no arguments, and is its parent. */
#include <process.h>
#include <stddef.h>

int main(int count, char **arguments) {
	return count == 2 ? (int)_spawnl(_P_WAIT, arguments[1], "program", NULL) : 2;
}
