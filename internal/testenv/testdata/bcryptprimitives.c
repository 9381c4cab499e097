// Two things that Windows has and Wine 8 lacks. Every Go program loads this library as it starts.
#include <windows.h>
#include <ntsecapi.h>

// Go's runtime takes its random numbers from here.
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE data, SIZE_T bytes) { return RtlGenRandom(data, (ULONG)bytes); }

static BOOL(WINAPI *wineSetCommTimeouts)(HANDLE, COMMTIMEOUTS *);

// With MAXDWORD as both interval and multiplier, Windows ends a read as soon as a byte has come. Wine waits out the
// whole time-out. It does end a read so with the setting below, though it then knows no time-out.
static BOOL WINAPI setCommTimeouts(HANDLE port, COMMTIMEOUTS *asked) {
	COMMTIMEOUTS given = *asked;
	if (given.ReadIntervalTimeout == MAXDWORD && given.ReadTotalTimeoutMultiplier == MAXDWORD) {
		given.ReadTotalTimeoutMultiplier = given.ReadTotalTimeoutConstant = 0;
	}
	return wineSetCommTimeouts(port, &given);
}

// Wine's kernel32 only passes SetCommTimeouts on to kernelbase. In this process, it jumps to the function above.
BOOL WINAPI DllMain(HINSTANCE library, DWORD reason, void *unused) {
	if (reason != DLL_PROCESS_ATTACH) return TRUE;
	wineSetCommTimeouts = (void *)GetProcAddress(GetModuleHandleA("kernelbase"), "SetCommTimeouts");
	void *entry = GetProcAddress(GetModuleHandleA("kernel32"), "SetCommTimeouts"), *target = setCommTimeouts;
	BYTE jump[12] = {0x48, 0xb8, [10] = 0xff, 0xe0}; // mov rax, target; jmp rax
	memcpy(jump + 2, &target, sizeof target);
	return WriteProcessMemory(GetCurrentProcess(), entry, jump, sizeof jump, NULL);
}
