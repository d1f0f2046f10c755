# `make` needs the redei command; set REDEI if it is not on the PATH.
REDEI ?= redei
CFLAGS ?= -O2 -std=c99 -Wall -Wextra -Wpedantic -Werror
BUILD ?= build

$(BUILD)/cipher: cipher.c $(BUILD)/sbox.c
	$(CC) $(CFLAGS) -I$(BUILD) $^ -o $@

# Also writes sbox.h. redei leaves an unchanged file alone, so make is told that it is fresh.
$(BUILD)/sbox.c: Makefile
	$(REDEI) gen --q '2^31-1' --n 5 --m 4 --l 1 --lang c --name sbox --out $(BUILD)
	@touch $@

.PHONY: clean
clean:
	rm -f $(BUILD)/cipher $(BUILD)/sbox.c $(BUILD)/sbox.h
