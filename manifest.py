# Freezes the library into MicroPython firmware: include() this file from a board's manifest.
metadata(description="Drivers for five Lumissil IS31FL LED chips")
package("is31fl", base_path="lib")
