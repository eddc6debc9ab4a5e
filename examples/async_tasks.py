"""Two asyncio tasks share a display, and a third repairs it after a power cut.

One counts seconds, and one moves a dot along the bottom row. Any matrix chip. MicroPython.
"""

import asyncio

import wiring

from is31fl import Canvas, font3x5


async def count_seconds(canvas: Canvas) -> None:
    while True:
        for second in range(60):
            canvas.fill_rect(0, 0, canvas.width, canvas.height - 1, 0)
            canvas.draw_text("%02d" % second, (canvas.width - 7) // 2, 1, font=font3x5)
            await canvas.show_async()
            await asyncio.sleep(1)


async def move_dot(canvas: Canvas) -> None:
    while True:
        for x in range(canvas.width):
            canvas.hline(0, canvas.height - 1, canvas.width, 50)
            canvas.pixel(x, canvas.height - 1, 255)
            await canvas.show_async()
            await asyncio.sleep(0.05)


async def keep_alive(canvas: Canvas) -> None:
    while True:
        await asyncio.sleep(0.5)
        if canvas.recover():
            print("The chip lost power, and has been set up again.")


async def main(canvas: Canvas) -> None:
    await asyncio.gather(count_seconds(canvas), move_dot(canvas), keep_alive(canvas))


with Canvas(wiring.open_chip()) as display:
    asyncio.run(main(display))
