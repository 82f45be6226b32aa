"""Shaders that work out haze at the vertices, where it costs far less than at every pixel."""

from functools import cache

from panda3d.core import Shader

_VERTEX = """#version 120
uniform mat4 p3d_ModelViewProjectionMatrix;
uniform struct { vec4 color; float density; } p3d_Fog;
attribute vec4 p3d_Vertex, p3d_Color;
attribute vec2 p3d_MultiTexCoord0;
varying vec3 colour, place;  // in the atlas, and then the share that is haze
void main() {
    gl_Position = p3d_ModelViewProjectionMatrix * p3d_Vertex;
    float depth = gl_Position.w * p3d_Fog.density;
    float haze = 1.0 - exp(-depth * depth);
    colour = %s;
    place = vec3(p3d_MultiTexCoord0, haze);
}
"""
_PLAIN = """#version 120
varying vec3 colour;
void main() { gl_FragColor = vec4(colour, 1.0); }
"""
_TEXTURED = """#version 120
uniform sampler2D p3d_Texture0;
uniform struct { vec4 color; float density; } p3d_Fog;
varying vec3 colour, place;
void main() {
    vec4 texel = texture2D(p3d_Texture0, place.xy);
    gl_FragColor = vec4(texel.rgb * colour + p3d_Fog.color.rgb * place.z, %s);
}
"""


@cache
def hazy(textured: bool, holes: bool) -> Shader:
    if textured:
        fragment = _TEXTURED % ("texel.a" if holes else "1.0")
        return Shader.make(Shader.SL_GLSL, _VERTEX % "p3d_Color.rgb * (1.0 - haze)", fragment)
    vertex = _VERTEX % "mix(p3d_Color.rgb, p3d_Fog.color.rgb, haze)"
    return Shader.make(Shader.SL_GLSL, vertex, _PLAIN)
