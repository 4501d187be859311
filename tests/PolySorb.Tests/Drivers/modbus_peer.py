"""A Modbus device by pymodbus, on the loopback address. It prints its port, and at the end of its input what was written to it."""
import asyncio, struct, sys

from pymodbus.datastore import ModbusSequentialDataBlock as Block, ModbusServerContext, ModbusSlaveContext
from pymodbus.server.async_io import ModbusTcpServer
from pymodbus.transaction import ModbusRtuFramer, ModbusSocketFramer


async def main():
    inputs = [0x1113, 65536 - 125, 100000 % 65536, 100000 // 65536]
    holding = [0, 0, 0, 0, *struct.unpack(">HH", struct.pack(">f", 20)), 0]
    device = ModbusSlaveContext(ir=Block(0, inputs), hr=Block(0, holding), co=Block(0, [0] * 32), zero_mode=True)
    framer = ModbusRtuFramer if sys.argv[1] == "rtu" else ModbusSocketFramer
    server = ModbusTcpServer(ModbusServerContext({17: device}, single=False), framer, address=("127.0.0.1", 0))
    serving = asyncio.create_task(server.serve_forever())
    await server.serving
    print(server.server.sockets[0].getsockname()[1], flush=True)
    await asyncio.to_thread(sys.stdin.read)
    *words, running = device.getValues(3, 4, 3)
    print(struct.unpack(">f", struct.pack(">HH", *words))[0], running, int(device.getValues(1, 19)[0]), flush=True)
    serving.cancel()


asyncio.run(main())
