// bulti dump: the live particles as CSV.
#include "cli/console.h"
#include "commands/commands.h"
#include "output/capture.h"
#include "output/csv.h"

namespace bulti::tool {
namespace {

constexpr std::string_view kColumns = "emitter,id,parent,age,lifetime,x,y,z,vx,vy,vz,size,r,g,b,a";

struct DumpJob {
    SceneChoice scene;
    DeviceChoice device;
    Moment moment;
};

/// The particles of one playing effect.
struct DumpedEffect {
    std::string path;  ///< Goes before the names of its emitters.
    std::shared_ptr<const EffectDesc> effect;
    Particles particles;
};

Result<void> write_rows(const DumpedEffect& dumped) {
    const std::vector<EmitterDesc>& emitters = dumped.effect->emitters;
    constexpr std::size_t kBytesPerWrite = std::size_t{1} << 16U;
    std::vector<std::string> names;
    names.reserve(emitters.size());
    for (const EmitterDesc& emitter : emitters) {
        names.push_back(csv_text(dumped.path + emitter.name));
    }
    std::string text;
    for (const effects::ParticleRecord& particle : dumped.particles) {
        text += names[particle.emitter];
        text += ',';
        text += std::to_string(particle.id);
        text += ',';
        if (particle.parent) {
            text += std::to_string(*particle.parent);
        }
        const glm::vec3& position = particle.position;
        const glm::vec3& velocity = particle.velocity;
        const glm::vec4& color = particle.color;
        for (const float number :
             {particle.age, particle.lifetime, position.x, position.y, position.z, velocity.x,
              velocity.y, velocity.z, particle.size, color.r, color.g, color.b, color.a}) {
            append_csv_number(text, number);
        }
        text += '\n';
        if (text.size() >= kBytesPerWrite) {
            BULTI_TRY(write_output(text));
            text.clear();
        }
    }
    return write_output(text);
}

Result<void> run(const DumpJob& job) {
    BULTI_TRY_ASSIGN(const SceneDesc scene, load_scene(job.scene));
    const effects::Flicks time = time_of(job.moment, scene);
    std::vector<DumpedEffect> all{{.effect = std::make_shared<const EffectDesc>(scene.effect)}};
    const auto work = [&](Playback& playback) -> Result<void> {
        BULTI_TRY(playback.seek(time, job.moment.fps));
        BULTI_TRY(playback.frame(time));
        BULTI_TRY_ASSIGN(all.front().particles, read_particles(playback, playback.instance()));
        for (const auto& [object, path] : playback.object_effects()) {
            all.push_back({path, playback.scene().get<ParticleSystem>(object)->effect, {}});
            BULTI_TRY_ASSIGN(all.back().particles,
                             read_particles(playback, playback.instance_of(object)));
        }
        return {};
    };
    BULTI_TRY(Playback::run(scene, {.device = job.device, .frames_scene = false}, work));
    BULTI_TRY(write_output(std::string(kColumns) + "\n"));
    for (const DumpedEffect& dumped : all) {
        BULTI_TRY(write_rows(dumped));
    }
    return {};
}

}  // namespace

Command dump_command() {
    const auto job = std::make_shared<DumpJob>();
    Command command{
        .name = "dump",
        .summary = "Print the live particles as CSV",
        .details = "Rows are in order of emitter and id, in world space, with these columns:\n  " +
                   std::string(kColumns),
        .examples = {"bulti dump fire.toml --time 2 > fire.csv"},
        .run = [job] { return run(*job); }};
    add_moment(command, job->moment, "Feed time in at this frame rate; the result is the same");
    add_playback(command, job->scene, job->device);
    return command;
}

}  // namespace bulti::tool
