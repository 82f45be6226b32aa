"""Opens the window or offscreen buffer, on the best renderer that this machine has."""

import atexit
import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import pairwise
from pathlib import Path

from panda3d.core import (
    CallbackData,
    ConfigVariableBool,
    EventQueue,
    FrameBufferProperties,
    GraphicsEngine,
    GraphicsOutput,
    GraphicsPipe,
    GraphicsPipeSelection,
    GraphicsWindow,
    PythonCallbackObject,
    RenderState,
    TransformState,
    WindowProperties,
    load_prc_file_data,
)
from PIL import Image

from vrwalk.display.desktop import ScreenArea, count_monitors, find_monitor, has_screen
from vrwalk.display.settings import DisplaySettings
from vrwalk.display.windows_frame import WindowsFrame
from vrwalk.errors import DeviceError

_CONFIGURATION = """
sync-video true
notify-level fatal
default-directnotify-level error
print-pipe-types false
textures-power-2 none
model-cache-dir
framebuffer-srgb false
"""
_SOFTWARE_RENDERERS = ("llvmpipe", "softpipe", "swiftshader", "software", "gdi generic", "tiny")
_SHARES_THE_MONITOR = (
    "There is one monitor, so the street covers all but its foot while the walk runs: maximise the "
    "console, and STOP shows there. Esc or a click on the street stops too."
)
_CONSOLE_SHARE = 0.2  # of a laptop's height: the console's dock, and the taskbar under it
_SAMPLES = 4
_BLANK_FRAMES = 15
_STANDARD_ERROR = 2
_LAST_SORT = 1_000_000
_pipes: dict[str, GraphicsPipe | None] = {}


class Window:
    """The surface that is drawn on. `quality` is the setting with `auto` decided."""

    def __init__(self, settings: DisplaySettings, offscreen: bool) -> None:
        os.environ.setdefault("EGL_LOG_LEVEL", "fatal")
        os.environ["XMODIFIERS"] = "@im=none"  # an input method would keep Space and Esc
        load_prc_file_data("vrwalk", _CONFIGURATION)
        self.notes: list[str] = []
        self._engine = GraphicsEngine.get_global_ptr()
        atexit.register(self._engine.remove_all_windows)  # one left open aborts the process
        self._offscreen = offscreen
        self.flip_s = 0.0  # how long the last frame waited for the monitor
        self._outputs: list[GraphicsOutput] = []
        self._frame: WindowsFrame | None = None
        self._shared_monitor: ScreenArea | None = None
        self._aside = False
        self._properties = self._place(settings)
        self.quality = "high" if settings.quality == "auto" else settings.quality
        self.output = self._open(settings.stereo == "quad-buffer")
        if settings.quality == "auto" and self.software:
            # Multisampling belongs to the surface, so a cheaper one has to be opened.
            self.close()
            self.quality = "low"
            self.output = self._open(settings.stereo == "quad-buffer")
        # Waiting for each frame keeps frames from queueing in the driver, to be shown late.
        # Panda3D's only way to wait does so after every draw, so it is on only as a frame ends.
        self._waits = ConfigVariableBool("gl-finish", False)
        last = self.output.make_mono_display_region()
        last.sort = _LAST_SORT
        last.set_scissor_enabled(False)
        last.set_draw_callback(PythonCallbackObject(self._wait_for_frame))
        if isinstance(self.output, GraphicsWindow) and sys.platform == "win32":
            self._frame = WindowsFrame(self.output.get_window_handle().get_int_handle())
            atexit.register(self._frame.close)
        if not self.has_opengl:
            load_prc_file_data("vrwalk", "textures-power-2 up")  # it draws no other size
            self.notes.append(
                "OpenGL is not available, so the picture is slower and plainer: install a "
                "graphics driver (on Linux, Mesa with EGL)."
            )

    @property
    def renderer(self) -> str:
        gsg = self.output.get_gsg()
        return gsg.get_driver_renderer() or gsg.get_type().get_name()

    @property
    def has_opengl(self) -> bool:
        return "tiny" not in self.renderer.lower()

    @property
    def software(self) -> bool:
        return any(name in self.renderer.lower() for name in _SOFTWARE_RENDERERS)

    @property
    def size(self) -> tuple[int, int]:
        return self.output.get_x_size(), self.output.get_y_size()

    @property
    def shares_monitor(self) -> bool:
        return self._shared_monitor is not None

    @property
    def closed(self) -> bool:
        return isinstance(self.output, GraphicsWindow) and self.output.is_closed()

    def render(self) -> None:
        if self._frame:
            self._frame.follow_pointer()
        self._engine.render_frame()
        self._waits.set_value(False)
        if not self._offscreen:
            drawn_s = time.perf_counter()
            self._engine.flip_frame()  # or the frame would wait for the next one to be drawn
            self.flip_s = time.perf_counter() - drawn_s
        # Nothing listens to the engine's events or sweeps its caches, and both would grow.
        EventQueue.get_global_event_queue().clear()
        TransformState.garbage_collect()
        RenderState.garbage_collect()

    def give_way(self, to_console: bool) -> None:
        """On a monitor that it shares with the console, only one of the two can be seen.

        It moves off the edge, since on X11 Panda3D cannot restack a window that is open.
        """
        if (monitor := self._shared_monitor) and to_console != self._aside:
            self._aside = to_console
            origin = (monitor.x + to_console * (monitor.width - 1), monitor.y)
            if isinstance(self.output, GraphicsWindow):
                self.output.request_properties(WindowProperties(origin=origin))

    def blank_frames_s(self) -> list[float]:
        """How long each of a few frames takes, before there is anything to draw."""
        times_s = [time.perf_counter()]
        for _ in range(_BLANK_FRAMES):
            self.render()
            times_s.append(time.perf_counter())
        return [after - before for before, after in pairwise(times_s)]

    def picture(self) -> Image.Image:
        shot = self.output.get_screenshot()
        if shot is None:
            raise DeviceError("The picture cannot be read back from the graphics driver.")
        size = shot.get_x_size(), shot.get_y_size()
        pixels = shot.get_ram_image_as("RGB").get_data()
        return Image.frombytes("RGB", size, pixels).transpose(Image.Transpose.FLIP_TOP_BOTTOM)

    def close(self) -> None:
        if self._frame:
            self._frame.close()
        while self._outputs:
            self._engine.remove_window(self._outputs.pop())

    def _wait_for_frame(self, _: CallbackData) -> None:
        self._waits.set_value(True)

    def _place(self, settings: DisplaySettings) -> WindowProperties:
        properties = WindowProperties(size=settings.size, title="vrwalk")
        if self._offscreen or not (settings.full_screen or settings.monitor > 1):
            return properties
        monitor, note = find_monitor(settings.monitor)
        self.notes += [note] if note else []
        if monitor is not None:
            properties.set_origin(monitor.x, monitor.y)
            if settings.full_screen:
                # A borderless window, since true full screen cannot choose its monitor, and
                # is minimised when the therapist clicks on the console.
                shared = count_monitors() == 1
                self._shared_monitor = monitor if shared else None
                height = round(monitor.height * (1 - _CONSOLE_SHARE)) if shared else monitor.height
                properties.set_size(monitor.width, height)
                properties.undecorated, properties.cursor_hidden = True, not shared
                properties.z_order = WindowProperties.Z_top
                self.notes += [_SHARES_THE_MONITOR] if shared else []
        return properties

    def _open(self, quad_buffer: bool) -> GraphicsOutput:
        flags = GraphicsPipe.BF_refuse_window if self._offscreen else GraphicsPipe.BF_require_window
        for pipe in _working_pipes(self._offscreen):
            for stereo in dict.fromkeys([quad_buffer and not self._offscreen, False]):
                wanted = FrameBufferProperties()
                wanted.set_rgb_color(True)
                wanted.set_rgba_bits(8, 8, 8, 0)
                wanted.set_depth_bits(24)
                wanted.set_back_buffers(0 if self._offscreen else 1)
                wanted.set_multisamples(_SAMPLES if self.quality == "high" else 0)
                wanted.set_stereo(stereo)
                output = self._engine.make_output(
                    pipe, "vrwalk", 0, wanted, self._properties, flags
                )
                self._engine.open_windows()
                if output is not None and output.is_valid():
                    return self._smoothed(output, wanted)
                if output is not None:
                    self._engine.remove_window(output)
        if self._offscreen:
            raise DeviceError("No renderer could be started: install a graphics driver.")
        raise DeviceError("No window could be opened: check the screen, or draw offscreen.")

    def _smoothed(self, output: GraphicsOutput, wanted: FrameBufferProperties) -> GraphicsOutput:
        """Mesa's offscreen surfaces only claim to multisample; a buffer that they host does."""
        self._outputs.append(output)
        if not self._offscreen or not wanted.multisamples:
            return output
        flags, gsg = (
            GraphicsPipe.BF_refuse_window | GraphicsPipe.BF_refuse_parasite,
            output.get_gsg(),
        )
        buffer = self._engine.make_output(
            output.pipe, "smooth", -1, wanted, self._properties, flags, gsg, output
        )
        if buffer is None:
            return output
        self._outputs.append(buffer)
        return buffer


def renderer_modules(offscreen: bool) -> list[str]:
    """Panda3D's renderers, best first."""
    headless = ["p3headlessgl"] if offscreen and sys.platform == "linux" else []
    return [*headless, *(["pandagl"] if has_screen() else []), "p3tinydisplay"]


@contextmanager
def _stderr_silenced() -> Iterator[None]:
    """Xlib and Mesa write straight to standard error about extensions that we do not need."""
    try:
        saved = os.dup(_STANDARD_ERROR)
    except OSError:  # started with no console
        yield
        return
    with Path(os.devnull).open("wb") as nowhere:
        os.dup2(nowhere.fileno(), _STANDARD_ERROR)
    try:
        yield
    finally:
        os.dup2(saved, _STANDARD_ERROR)
        os.close(saved)


def _working_pipes(offscreen: bool) -> Iterator[GraphicsPipe]:
    selection = GraphicsPipeSelection.get_global_ptr()
    for module in renderer_modules(offscreen):
        if module not in _pipes:
            with _stderr_silenced():
                _pipes[module] = selection.make_module_pipe(module)
        pipe = _pipes[module]
        if pipe is not None and pipe.is_valid():
            yield pipe
    if offscreen:  # the software renderer's usual pipe wants a screen; this one does not
        if "offscreen" not in _pipes:
            _pipes["offscreen"] = selection.make_pipe("TinyOffscreenGraphicsPipe", "p3tinydisplay")
        if (pipe := _pipes["offscreen"]) is not None:
            yield pipe
