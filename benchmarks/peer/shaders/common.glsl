precision highp float;
precision highp sampler2DShadow;

// What changes from pass to pass; see passUniforms.
uniform vec4 pass[11];
#define TO_CLIP mat4(pass[0], pass[1], pass[2], pass[3])
#define TO_SHADOW mat4(pass[4], pass[5], pass[6], pass[7])
#define TO_RAY mat3(pass[8].xyz, pass[9].xyz, pass[10].xyz)
#define GROUND_ORIGIN vec2(pass[8].w, pass[9].w)
#define EXPOSURE pass[10].w
