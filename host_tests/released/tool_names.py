"""What the simulator and the commands have released. Add; never change or remove an entry."""

# ruff: noqa: E501

# Each line of a text is one call with its arguments, or a list of attributes.
MODULES = {
    "is31fl_sim": """
        I2C(*devices, port='rp2', freq=400000, clock=None, max_write=None, timeout=50000)
        SPI(baudrate=1000000, polarity=0, phase=0, clock=None)
        Bench(*, port='rp2')
        BusioI2C(*devices, frequency=100000, clock=None, max_write=None)
        BusioSPI(clock=None)
        Cascade(models, *, vsb=False, miso_on='DO')
        Clock()
        DigitalInOut(value=True, *, pin=None)
        Model3237(address=0x34, *, r_iset=3300, clock=None, quirks=())
        Model3717(address=0x34, r_iset=10000, *, clock=None, quirks=())
        Model3749(*, r_iset=1000, clock=None, quirks=())
        Model3751(address=0x5C, r_iset=13000, *, clock=None, quirks=())
        Model3758(address=0x10, r_iset=10000, *, clock=None, quirks=())
        Pin(value=1, *, mode=1)
        install_machine(bench)
        Transfer, Violation
    """,
    "is31fl_sim.bench": """
        Bench, install_machine
    """,
    "is31fl_sim.buses": """
        BusioI2C, BusioSPI, I2C, SPI, Transfer
    """,
    "is31fl_sim.cli": """
        main(argv=None)
    """,
    "is31fl_sim.clock": """
        Clock
    """,
    "is31fl_sim.demo": "",
    "is31fl_sim.models": """
        Breath, Cascade, Model, Model3237, Model3717, Model3749, Model3751, Model3758, Violation
    """,
    "is31fl_sim.pins": """
        DigitalInOut, Direction, DriveMode, Pin, Pull
    """,
    "is31fl_sim.pytest_plugin": """
        is31fl_bench
    """,
    "is31fl_sim.shim": """
        install(bench=None, *, virtual_time=True)
    """,
    "is31fl_sim.shim.framebuf": """
        FrameBuffer
    """,
    "is31fl_sim.simulation": """
        Simulation(*, port='rp2')
    """,
    "is31fl_layout.cli": """
        main(argv=None)
    """,
}

EVERY_MODEL = """
    duty(x, y)
    led_ma(x, y)
    level(x, y)
    levels()
    peak_ma(x, y)
    pins(x, y)
    power_cycle()
    power_off()
    power_on()
    register(address, page=0)
    scramble(seed, *, awake, page=0)
    sdb(level)
    state()
    total_ma()
    QUIRKS, height, name, open_leds, powered, running, short_leds, strict, temperature,
    violations, width
"""

OBJECTS = {
    "Bench": """
        add_i2c(model, bus=None, sdb=None)
        add_spi(device, cs=17, sdb=None, bus=None)
        pin(id)
        poll()
        sleep_us(us)
        buses, clock
    """,
    "Cascade": """
        power_cycle()
        power_off()
        power_on()
        scramble(seed, *, awake, page=0)
        models, powered, violations
    """,
    "Clock": """
        advance(us)
        listen(callback)
        sleep(seconds)
        __call__
    """,
    "I2C": """
        attach(device)
        clear()
        detach(device)
        fail(transfer=0, *, when='before', how='error', count=1, at=None)
        heal()
        readfrom(addr, nbytes, _stop=True)
        readfrom_into(addr, buf, _stop=True)
        readfrom_mem(addr, memaddr, nbytes, *, addrsize=8)
        readfrom_mem_into(addr, memaddr, buf, *, addrsize=8)
        scan()
        writeto(addr, buf, _stop=True)
        writeto_mem(addr, memaddr, buf, *, addrsize=8)
        writevto(addr, vector, _stop=True)
        busy_us, log, max_write, stuck, wire_bytes, writes
    """,
    "SPI": """
        attach(device, cs_pin)
        clear()
        deinit()
        detach(device)
        fail(transfer=0, *, when='before', how='error', count=1, at=None)
        heal()
        init(baudrate=None, *, polarity=None, phase=None, bits=None, firstbit=None)
        read(nbytes, _write=0)
        readinto(buf, _write=0)
        write(buf)
        write_readinto(write_buf, read_buf)
        LSB, MSB, busy_us, log, miso_stuck, wire_bytes, writes
    """,
    "BusioI2C": """
        attach(device)
        clear()
        deinit()
        detach(device)
        fail(transfer=0, *, when='before', how='error', count=1, at=None)
        heal()
        probe(address)
        readfrom_into(address, buffer, *, start=0, end=None)
        scan()
        try_lock()
        unlock()
        writeto(address, buffer, *, start=0, end=None)
        writeto_then_readfrom(address, out_buffer, in_buffer, *, out_start=0, out_end=None, in_start=0, in_end=None)
        __enter__, __exit__, busy_us, locked, log, max_write, stuck, wire_bytes, writes
    """,
    "BusioSPI": """
        attach(device, cs_pin)
        clear()
        configure(*, baudrate=100000, polarity=0, phase=0, bits=8)
        deinit()
        detach(device)
        fail(transfer=0, *, when='before', how='error', count=1, at=None)
        heal()
        readinto(buffer, *, start=0, end=None, write_value=0)
        try_lock()
        unlock()
        write(buffer, *, start=0, end=None)
        write_readinto(out_buffer, in_buffer, *, out_start=0, out_end=None, in_start=0, in_end=None)
        __enter__, __exit__, busy_us, frequency, locked, log, miso_stuck, wire_bytes, writes
    """,
    "Pin": """
        follow(source)
        high()
        init(mode=-1, pull=-1, *, value=None)
        listen(callback)
        low()
        off()
        on()
        toggle()
        value(level=None)
        IN, OPEN_DRAIN, OUT, PULL_DOWN, PULL_UP, __call__, level
    """,
    "DigitalInOut": """
        deinit()
        follow(source)
        listen(callback)
        switch_to_input(pull=None)
        switch_to_output(value=False, drive_mode='PUSH_PULL')
        __enter__, __exit__, direction, level, pull, value
    """,
}

SIMULATION = """
    add_chip(name, **wiring)
    add_i2c(model, bus=None, sdb=None)
    add_spi(device, cs=17, sdb=None, bus=None)
    advance(seconds=None, *, frames=None)
    load(path, *, wiring=None)
    pin(id)
    pixels(panel=0)
    run(program, *args, seconds=None, frames=None, wiring=None)
    stop()
    __enter__, __exit__, buses, clock, frames, models, program, running
"""

COMMANDS = {
    "is31fl_sim.cli": "--chip --wiring --seconds --frames --png --gif --ring --open --short --power-cut",
    "is31fl_layout.cli": "-o --output --chip --shared-pixels",
}
SCRIPTS = {"is31fl-sim": "is31fl_sim.cli:main", "is31fl-layout": "is31fl_layout.cli:main"}

MAKE_TARGETS = "help demo test test-pico firmware bench lint install dist package"
MAKE_VARIABLES = {
    "PYTHON": "python3",
    "VENV": ".venv",
    "ARGS": "",
    "BOARD": "",
    "PORT": "",
    "DRIVE": "",
    "WIRING": "keep",
}
